import { WORD, type Piece } from './words';

/** A number in a step, with its place there. */
export interface Figure {
  value: number;
  start: number;
  end: number;
}

const NUMBERING = /^[\s#*-]*\d+[.)](?!\d)|\b(?:step|claim|part|component|rule) [a-z]?\d+/gi;
const SPELT = 'zero one two three four five six seven eight nine ten'.split(' ');

/** A step's numbers, in digits or spelt out, less those by which steps are numbered. */
export function figuresIn(step: string): Figure[] {
  const unnumbered = step.replace(NUMBERING, (label) => ' '.repeat(label.length));

  return [...unnumbered.matchAll(WORD)].flatMap(({ 0: word, index: start }) => {
    const value = SPELT.includes(word)
      ? SPELT.indexOf(word)
      : Number(word.replace(/,(?=\d{3}(?!\d))/g, ''));
    // In "7 -3" the minus is an operator, as it is in "7 - 3".
    const isSubtracted =
      word.startsWith('-') && /[\d)] $/.test(unnumbered.slice(Math.max(0, start - 2), start));
    return Number.isFinite(value)
      ? { value: isSubtracted ? -value : value, start, end: start + word.length }
      : [];
  });
}

/** The pieces of a step, with some of its numbers cut out as stressed pieces. */
export function stressing(pieces: Piece[], figures: Figure[]): Piece[] {
  let offset = 0;
  return pieces.flatMap(({ text, changed }) => {
    const start = offset;
    offset += text.length;

    const parts: Piece[] = [];
    let from = 0;
    for (const figure of figures.filter((each) => each.start >= start && each.end <= offset)) {
      parts.push({ text: text.slice(from, figure.start - start), changed });
      from = figure.end - start;
      parts.push({ text: text.slice(figure.start - start, from), changed: true, isStressed: true });
    }
    return [...parts, { text: text.slice(from), changed }].filter((part) => part.text !== '');
  });
}
