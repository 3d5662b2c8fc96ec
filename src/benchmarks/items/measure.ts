import type { Range, Span } from '../../core';
import type { Tokenizer, TokenOffsets } from '../../tokens';

export interface TokenPlace {
  tokenStart: number;
  tokenEnd: number;
  /** The share of the item's tokens that come before the span, from 0 to 1. */
  depth: number;
}

/** Adequate Context Length: how much must be read to be sure of the answer. */
export interface Acl {
  /** In the scope spans. */
  tokens: number;
  share: number;
  /** From the first token of the scope to the last. */
  reach: number;
}

export function placeSpan(span: Range, tokens: TokenOffsets): TokenPlace {
  const place = tokens.covering(span.start, span.end);
  return { ...place, depth: place.tokenStart / Math.max(1, tokens.count) };
}

/** Nothing for an item without scope. `spans` are in the order of the text. */
export function aclOf(spans: Span[], offsets: TokenOffsets): Acl | undefined {
  const places = spans.filter(isScope).map((span) => placeSpan(span, offsets));
  const [first, last] = [places[0], places.at(-1)];
  if (!first || !last) return undefined;

  const tokens = places.reduce((sum, { tokenStart, tokenEnd }) => sum + tokenEnd - tokenStart, 0);
  return { tokens, share: tokens / offsets.count, reach: last.tokenEnd - first.tokenStart };
}

/** The same count as `aclOf` gives, from the scope's lines alone: a file's worth is then quick. */
export function countAcl(text: string, spans: Span[], tokenizer: Tokenizer): number | undefined {
  const excerpts: string[] = [];
  let length = 0;

  const shifted = spans.filter(isScope).map((span) => {
    const { start, end } = linesAround(text, span);
    const shift = length - start;
    excerpts.push(text.slice(start, end));
    length += end - start;
    return { ...span, start: span.start + shift, end: span.end + shift };
  });
  return aclOf(shifted, tokenizer.offsets(excerpts.join('')))?.tokens;
}

function isScope({ kind }: Span): boolean {
  return kind === 'scope';
}

/** Widens a range to places that no token spans: line starts that are neither space nor slash. */
function linesAround(text: string, { start, end }: Range): Range {
  const isBoundary = (at: number) => text[at - 1] === '\n' && !/[\s/]/.test(text.charAt(at));
  while (start > 0 && !isBoundary(start)) start--;
  while (end < text.length && !isBoundary(end)) end++;
  return { start, end };
}
