import { countBelow } from './text/sorted';

/** Converts between an offset in a text and the share of its tokens that come before it. */
export interface Scale {
  shareAt(offset: number): number;
  offsetAt(share: number): number;
}

/** `marks` are offsets at equal steps of tokens. Between two of them, tokens are taken as even. */
export function scaleOf(marks: number[]): Scale {
  const steps = marks.length - 1;
  const stretch = (step: number) => {
    const at = Math.min(steps - 1, Math.max(0, step));
    const start = marks[at] ?? 0;
    return { at, start, length: (marks[at + 1] ?? start) - start };
  };

  return {
    shareAt(offset) {
      const { at, start, length } = stretch(countBelow(marks, offset) - 1);
      return (at + (length === 0 ? 0 : (offset - start) / length)) / steps;
    },
    offsetAt(share) {
      const position = Math.min(1, Math.max(0, share)) * steps;
      const { at, start, length } = stretch(Math.floor(position));
      return Math.round(start + (position - at) * length);
    },
  };
}
