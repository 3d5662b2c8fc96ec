import { figuresIn } from './numbers';
import type { AlignedStep, Piece } from './words';

export interface Divergence {
  step: number;
  /** No number or evidence marks it: it is only where the wording stops being alike. */
  isRough: boolean;
}

/** Steps with this share of their text in common say the same thing, whatever their numbers. */
const MOSTLY = 0.6;
const LONG_STRETCH = 20;

/**
 * The row at which two traces part. Two models differ in wording from their first line, so this is
 * the first pair that reaches different numbers from the same start, or any earlier one of
 * `omissions`, the rows with evidence that only one side mentions (-1 for none). Failing both, it is
 * the end of a shared opening, or the start of the first long stretch with nothing in common.
 */
export function firstDivergence(
  steps: AlignedStep[],
  omissions: number[] = [],
): Divergence | undefined {
  const telling = [steps.findIndex(partsWays), ...omissions].filter((at) => at !== -1);
  if (telling.length > 0) return { step: Math.min(...telling), isRough: false };

  const first = steps.findIndex(({ kind }) => kind !== 'same');
  return first === -1 ? undefined : { step: first || firstUnrelated(steps), isRough: first === 0 };
}

function partsWays({ left, right }: AlignedStep): boolean {
  const [a = [], b = []] = [textOf(left), textOf(right)].map((text) =>
    figuresIn(text).map(({ value }) => value),
  );
  const differOnlyInResult =
    a.length > 2 &&
    a.length === b.length &&
    a.findIndex((value, at) => value !== b[at]) === a.length - 1;
  if (differOnlyInResult) return true;

  const stressedIn = (pieces: Piece[]) => pieces.filter(({ isStressed }) => isStressed).length;
  if (stressedIn(left) === 0) return false;
  if (isMostlyUnchanged(left) && isMostlyUnchanged(right) && stressedIn(left) === stressedIn(right))
    return true;

  const endsStressed = (pieces: Piece[]) =>
    pieces.findLast(({ text }) => /\d/.test(text))?.isStressed === true;
  const startsAlike = a[1] !== undefined && a[0] === b[0] && a[1] === b[1];
  return startsAlike && endsStressed(left) && endsStressed(right);
}

function isMostlyUnchanged(pieces: Piece[]): boolean {
  return textOf(pieces.filter(({ changed }) => !changed)).length >= MOSTLY * textOf(pieces).length;
}

function firstUnrelated(steps: AlignedStep[]): number {
  let longest = { start: 0, length: 0 };
  let start = 0;
  for (const [at, { kind }] of steps.entries()) {
    if (kind === 'same' || kind === 'changed') start = at + 1;
    else if (at + 1 - start > longest.length) longest = { start, length: at + 1 - start };
    if (longest.length >= LONG_STRETCH) break;
  }
  return longest.start;
}

function textOf(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}
