/** A text after replacements, with the way back to offsets in the original. */
export interface Rewritten {
  text: string;
  /** Turns rising offsets into the original's, in place. One inside a replacement goes to its start. */
  restore(offsets: Uint32Array): void;
}

export function rewrite(
  original: string,
  pattern: RegExp,
  replace: (match: string) => string,
): Rewritten {
  const edits: { start: number; end: number; shiftBefore: number; shiftAfter: number }[] = [];
  let shift = 0;

  const text = original.replace(pattern, (match: string, at: number) => {
    const replacement = replace(match);
    if (replacement === match) return match;

    const [start, shiftBefore] = [at + shift, shift];
    shift += replacement.length - match.length;
    edits.push({ start, end: start + replacement.length, shiftBefore, shiftAfter: shift });
    return replacement;
  });

  function restore(offsets: Uint32Array): void {
    let passed = 0;
    offsets.forEach((offset, at) => {
      while ((edits[passed]?.end ?? Infinity) <= offset) passed++;
      const edit = edits[passed];
      offsets[at] =
        edit && edit.start <= offset
          ? edit.start - edit.shiftBefore
          : offset - (edits[passed - 1]?.shiftAfter ?? 0);
    });
  }
  return { text, restore };
}
