import {
  DEPTH,
  LENGTH,
  oneOf,
  readList,
  readValue,
  TEXT,
  wholeNumber,
  type Changes,
  type ValueKind,
} from '../../benchmarks';

/** Changes as the user typed them. */
export type TypedChanges = Partial<Record<keyof Changes, string>>;

// prettier-ignore
export const CHANGE_NAMES = [
  'round', 'target', 'length', 'depth', 'placement', 'inquiry', 'evidence', 'masked', 'seed',
  'format', 'filler', 'repeat',
] as const;

export function parseChanges(typed: TypedChanges): Changes {
  const one = <T>(name: keyof Changes, kind: ValueKind<T>) =>
    typed[name] === undefined ? undefined : readValue(name, typed[name], kind);
  const list = <T>(name: keyof Changes, kind: ValueKind<T>) =>
    typed[name] === undefined ? undefined : readList(name, typed[name], kind);
  const flag = (name: keyof Changes) => typed[name] !== undefined || undefined;

  return {
    round: list('round', wholeNumber(1)),
    target: one('target', TEXT),
    length: one('length', LENGTH),
    depth: list('depth', DEPTH),
    placement: one('placement', oneOf(['scattered', 'grouped'])),
    inquiry: one('inquiry', oneOf(['first', 'last'])),
    evidence: one('evidence', oneOf(['alone', 'removed'])),
    masked: flag('masked'),
    seed: one('seed', wholeNumber(0)),
    format: one('format', oneOf(['concise', 'verbose'])),
    filler: one('filler', TEXT),
    repeat: flag('repeat'),
  };
}

/** A change in a word or two: `length 32k`, or just `masked`. */
export function describeChange([name, value]: [string, string], between: string): string {
  return value === 'true' && (name === 'masked' || name === 'repeat')
    ? name
    : name + between + value;
}
