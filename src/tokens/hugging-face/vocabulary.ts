import { NO_MERGE, remembering, type Merges } from '../merge';
import type { Definition } from './definition';

export const UNKNOWN = -1;

/** The tokens and merges of a BPE model. `read` turns a token from the file's spelling into ours. */
export function vocabularyOf(
  { vocab, merges }: Definition['model'],
  read = (token: string) => token,
): Merges & { ids: Map<string, number> } {
  const spelt = new Map(Object.entries(vocab));
  const pairOf = (left = UNKNOWN, right = UNKNOWN) => `${left} ${right}`;
  const ranks = new Map(
    merges.map(([left = '', right = ''], rank) => [
      pairOf(spelt.get(left), spelt.get(right)),
      rank,
    ]),
  );
  const made = merges.map((parts) => spelt.get(parts.join('')));

  return {
    ids: new Map([...spelt].map(([token, id]) => [read(token), id])),
    rankOf: remembering((left, right) => ranks.get(pairOf(left, right)) ?? NO_MERGE),
    idOf: (rank) => made[rank] ?? UNKNOWN,
  };
}
