import { rangeOf, type Range, type Span } from '../../../core';

/** A stretch of context that moves as one. */
export interface Piece {
  text: string;
  /** A companion is no evidence, but is kept whatever the length: a rival needle, say. */
  role: 'evidence' | 'companion' | 'filler';
  /** The evidence in it, by offsets into its own text. */
  spans: Span[];
  /** Where it stood in the text that it was cut from, from 0 to 1. */
  depth: number;
}

/** What filler is cut into, and what joins the pieces again. */
export interface Unit {
  boundary: RegExp;
  separator: string;
}

export const PARAGRAPH: Unit = { boundary: /\n[^\S\n]*\n\s*/g, separator: '\n\n' };
export const LINE: Unit = { boundary: /\n\s*/g, separator: '\n' };
export const SENTENCE: Unit = { boundary: /(?<=[.?!])\s+|(?<=[。？！])/g, separator: ' ' };

/** Cuts a context at the given spans, and what lies between them into filler. */
export function cutIntoPieces(text: string, context: Range, spans: Span[], unit: Unit): Piece[] {
  const pieces: Piece[] = [];
  let from = context.start;

  const addFillerUpTo = (end: number) => {
    for (const { start, end: stop } of splitRange(text, { start: from, end }, unit)) {
      pieces.push({
        text: text.slice(start, stop),
        role: 'filler',
        spans: [],
        depth: start / text.length,
      });
    }
  };

  for (const span of spans) {
    if (span.start < from || span.end > context.end) continue;
    addFillerUpTo(span.start);
    pieces.push(pieceOf(text, span));
    from = span.end;
  }
  addFillerUpTo(context.end);
  return pieces;
}

export function pieceOf(text: string, span: Span): Piece {
  const { start, end, kind } = span;
  return {
    text: text.slice(start, end),
    role: kind === 'evidence' ? 'evidence' : 'companion',
    spans: kind === 'evidence' ? [{ ...span, start: 0, end: end - start }] : [],
    depth: start / text.length,
  };
}

/** A new piece that is evidence from end to end. */
export function cluePiece(text: string, about: Pick<Span, 'label' | 'tag'>): Piece {
  return pieceOf(text, { ...about, start: 0, end: text.length, kind: 'evidence', source: 'given' });
}

/** The parts of a range between boundaries, trimmed, and none of them empty. */
export function splitRange(text: string, range: Range, { boundary }: Unit): Range[] {
  const inside = text.slice(range.start, range.end);
  const gaps = [...inside.matchAll(boundary)].map((gap) => rangeOf(gap));
  let from = 0;

  return [...gaps, { start: inside.length, end: inside.length }].flatMap((gap) => {
    const part = inside.slice(from, gap.start);
    const start = range.start + from + part.length - part.trimStart().length;
    from = gap.end;
    return part.trim() === '' ? [] : { start, end: start + part.trim().length };
  });
}

export function splitText(text: string, unit: Unit): string[] {
  return splitRange(text, { start: 0, end: text.length }, unit).map(({ start, end }) =>
    text.slice(start, end),
  );
}
