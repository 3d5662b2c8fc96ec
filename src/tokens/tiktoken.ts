import type { TiktokenBPE } from 'js-tiktoken/lite';
import { merge } from './merge';
import { encodeBytes, type PieceTokens, type Scheme } from './scheme';

/**
 * Gives js-tiktoken's ids from js-tiktoken's tables. A special-token string such as `<|endoftext|>`
 * is ordinary text, as it is in a chat message.
 */
export function tiktokenScheme(table: TiktokenBPE): Scheme {
  const ranks = readRanks(table.bpe_ranks);

  function encode(bytes: string): PieceTokens {
    const whole = ranks.get(bytes);
    if (whole !== undefined) return { ids: [whole], starts: [0] };

    const starts = merge(bytes.length, (start, _, end) => ranks.get(bytes.slice(start, end)));
    // The tables have every single byte, and a merge makes only what they have.
    return {
      starts,
      ids: starts.map((start, at) => ranks.get(bytes.slice(start, starts[at + 1])) ?? -1),
    };
  }

  return {
    encode: (piece) => encodeBytes(piece, encode),
    split(text, visit) {
      const pieces = new RegExp(table.pat_str, 'uy');
      for (let start = 0; pieces.test(text); start = pieces.lastIndex)
        visit(text.slice(start, pieces.lastIndex), start);
    },
  };
}

/** Each line of the table is a marker, the id of its first token, and tokens in base64. */
function readRanks(table: string): Map<string, number> {
  const ranks = new Map<string, number>();
  for (const line of table.split('\n')) {
    const [, firstId, ...tokens] = line.split(' ');
    tokens.forEach((token, at) => {
      ranks.set(Buffer.from(token, 'base64').toString('latin1'), Number(firstId) + at);
    });
  }
  return ranks;
}
