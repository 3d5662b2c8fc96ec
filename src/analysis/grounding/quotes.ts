import type { Range } from '../../core';
import { FoldedText } from './folded-text';

const QUOTED =
  /“([^“”\n]+)”|(?<![\p{L}\p{N}=])"(?!\s)([^"\n]+)"|(?<=\p{sc=Han})"([^"\n]+)"|「([^「」\n]+)」|^ *> +(.+)$/dgmu;
const ELLIPSIS = /\[?(?:\.{3}|…)+\]?|\[[^\]]*\]/g;

/** A word or two in quotation marks is a term, and no claim about the text. */
const LEAST_WORDS = 3;
const LEAST_CHARACTERS = 6;

export interface Quotation extends Range {
  letters: string;
}

/** What a trace puts in quotation marks or a block quote. Each part between ellipses stands alone. */
export function quotationsIn(trace: string): Quotation[] {
  return [...trace.matchAll(QUOTED)].flatMap((match) => {
    const [start = 0, end = 0] = match.indices?.slice(1).find(Boolean) ?? [];
    const parts = trace.slice(start, end).replace(ELLIPSIS, (gap) => '\n'.repeat(gap.length));

    return [...parts.matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: text, index }) => {
      const isClaim =
        (text.match(/\p{L}{2,}|\p{N}+/gu)?.length ?? 0) >= LEAST_WORDS ||
        (text.match(/\p{sc=Han}/gu)?.length ?? 0) >= LEAST_CHARACTERS;
      return isClaim
        ? {
            start: start + index,
            end: start + index + text.length,
            letters: new FoldedText(text).letters,
          }
        : [];
    });
  });
}
