import type { TiktokenBPE } from 'js-tiktoken/lite';
import { byBytePairs } from './byte-pairs';
import { NO_MERGE, remembering } from './merge';
import type { Scheme } from './scheme';

/**
 * Gives js-tiktoken's ids from js-tiktoken's tables. A special-token string such as `<|endoftext|>`
 * is ordinary text, as it is in a chat message.
 */
export function tiktokenScheme(table: TiktokenBPE): Scheme {
  const tokens = readTokens(table.bpe_ranks);
  const ids = new Map<string, number>();
  tokens.forEach((token, id) => ids.set(token, id));
  // In these tables, a merge ranks by the id of what it makes.
  const rankOf = remembering(
    (left, right) => ids.get(`${tokens[left] ?? ''}${tokens[right] ?? ''}`) ?? NO_MERGE,
  );

  return {
    encode: byBytePairs(ids, { rankOf, idOf: (rank) => rank }, true),
    split(text, visit) {
      const pieces = new RegExp(table.pat_str, 'uy');
      for (let start = 0; pieces.test(text); start = pieces.lastIndex)
        visit(text.slice(start, pieces.lastIndex), start);
    },
  };
}

/** Each line of the table is a marker, the id of its first token, and tokens in base64. */
function readTokens(table: string): string[] {
  const tokens: string[] = [];
  for (const line of table.split('\n')) {
    const [, firstId, ...encoded] = line.split(' ');
    encoded.forEach((token, at) => (tokens[Number(firstId) + at] = atob(token)));
  }
  return tokens;
}
