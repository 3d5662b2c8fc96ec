import type { Random } from '../../kit/random';

export type Pair = [string, string];

/** Something that happens. Nobody swaps in an idle one. */
export interface Event {
  wording: string;
  pair?: Pair;
}

export function pairsOf(people: string[]): Pair[] {
  return people.flatMap((a) => people.filter((b) => b !== a).map((b): Pair => [a, b]));
}

export function swapOf(pair: Pair, verb: string): Event {
  return { wording: `${pair[0]} and ${pair[1]} ${verb}`, pair };
}

/** A few events that together change nothing, wherever they are put. */
export function noise(pairs: Pair[], verb: string, random: Random): Event[] {
  const [outer, inner] = [random.pick(pairs), random.pick(pairs)];
  if (!outer || !inner || random.chance(0.15)) return [{ wording: 'nothing happens for a while' }];

  const undone = (pair: Pair, between: Event[]) => [
    swapOf(pair, verb),
    ...between,
    swapOf([pair[1], pair[0]], verb),
  ];
  const talk = { wording: `${outer[0]} and ${outer[1]} discuss something` };
  return undone(outer, random.one([[], [talk], undone(inner, [])]));
}

export function sentenceOf({ wording }: Event): string {
  return `Then, ${wording}.`;
}
