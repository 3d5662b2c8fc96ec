import type { Rewritten } from './rewritten';

/** How one vocabulary cuts a text: first into pieces that no token spans, then each piece into tokens. */
export interface Scheme {
  /** The text as the model takes it, where that is not as it is written. A part gets no opening space. */
  normalise?(text: string, isPart: boolean): Rewritten | undefined;
  split(text: string, visit: (piece: string, start: number) => void): void;
  encode(piece: string): PieceTokens;
}

/** The tokens of one piece, with their UTF-16 offsets inside it. */
export interface PieceTokens {
  ids: number[];
  starts: number[];
}
