import { Facet } from '@codemirror/state';
import type { Range } from '../../../src/core';
import { countBelow } from './sorted';

const LONG_LINE = 10_000;
const PART_LENGTH = 5000;
const BREAK_REACH = 500;

/**
 * A text as lines for CodeMirror. It only estimates the height of a very long wrapped line, and
 * loses its place in one of megabytes, so such a line is shown in parts. The breaks are not in the
 * text: `toDocument` and `toText` convert between the two kinds of offset.
 */
export class Layout {
  readonly lines: string[] = [];
  private readonly breaksInText: number[] = [];
  private readonly breaksInDocument: number[] = [];

  constructor(text: string) {
    let lineStart = 0;
    // At LF alone. Were CRLF one break, every offset after it would be off by one.
    for (const line of text.split('\n')) {
      let from = 0;
      while (line.length - from > LONG_LINE) {
        const at = breakNear(line, from + PART_LENGTH);
        this.lines.push(line.slice(from, at));
        this.breaksInDocument.push(lineStart + at + this.breaksInText.length);
        this.breaksInText.push(lineStart + at);
        from = at;
      }
      this.lines.push(line.slice(from));
      lineStart += line.length + 1;
    }
  }

  /** A range that touches a break stays on its own side of it. */
  toDocument({ start, end }: Range): { from: number; to: number } {
    const from = start + countBelow(this.breaksInText, start + 1);
    return { from, to: Math.max(from, end + countBelow(this.breaksInText, end)) };
  }

  toText(position: number): number {
    return position - countBelow(this.breaksInDocument, position);
  }
}

export const layoutFacet = Facet.define<Layout, Layout>({
  combine: ([layout]) => layout ?? new Layout(''),
});

/** After a sentence if one ends near, or else after a word, but never inside a character. */
function breakNear(line: string, target: number): number {
  const ahead = line.slice(target, target + BREAK_REACH);
  const boundary = /[.?!] |[。？！]/.exec(ahead) ?? / /.exec(ahead);
  if (boundary) return target + boundary.index + boundary[0].length;
  return /^[\udc00-\udfff]/.test(ahead) ? target + 1 : target;
}
