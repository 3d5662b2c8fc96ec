import { endOfLastMatch, type Range } from '../../core';
import type { TokenOffsets } from '../../tokens';

/** A chunk may give up this share of its tokens in order to end at a good place. */
const SLACK = 0.2;
/** Best first: after a sentence or a paragraph, after a clause or a line, and before a word. */
const ENDINGS = [/[.?!]["”’]?(?=\s)|[。？！][”」]?|\n\n/g, /[,;](?=\s)|[，；\n]/g, /\S(?=\s)/g];

/** Cuts a range into chunks of at most `size` tokens, with no gap, overlap or split character. */
export function chunksOf(text: string, range: Range, offsets: TokenOffsets, size: number): Range[] {
  const chunks: Range[] = [];

  for (let { start } = range; start < range.end;) {
    const first = offsets.covering(start, start + 1).tokenStart;
    // One character can take more tokens than a very small chunk has.
    const least = offsets.startOf(offsets.countBefore(start + 1));
    const most = Math.max(least, offsets.startOf(first + size));
    const soonest = Math.max(least, offsets.startOf(first + Math.floor(size * (1 - SLACK))));

    const end = most >= range.end ? range.end : endingIn(text, soonest, most);
    chunks.push({ start, end });
    start = end;
  }
  return chunks;
}

function endingIn(text: string, from: number, to: number): number {
  const stretch = text.slice(from, to);
  for (const pattern of ENDINGS) {
    const end = endOfLastMatch(stretch, pattern);
    if (end !== undefined) return from + end;
  }
  return to;
}
