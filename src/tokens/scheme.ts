import type { Rewritten } from './rewritten';

/** How one vocabulary cuts a text: first into pieces that no token spans, then each piece into tokens. */
export interface Scheme {
  /** The text as the model takes it, where that is not as it is written. */
  normalise?(text: string): Rewritten | undefined;
  split(text: string, visit: (piece: string, start: number) => void): void;
  encode(piece: string): PieceTokens;
}

/** The tokens of one piece, with their UTF-16 offsets inside it. */
export interface PieceTokens {
  ids: number[];
  starts: number[];
}

/** Encodes a piece by its UTF-8 bytes, which `encode` is given one to a character. */
export function encodeBytes(piece: string, encode: (bytes: string) => PieceTokens): PieceTokens {
  if (Buffer.byteLength(piece) === piece.length) return encode(piece);

  const bytes = Buffer.from(piece).toString('latin1');
  const { ids, starts } = encode(bytes);
  return { ids, starts: toUtf16Offsets(bytes, starts) };
}

function toUtf16Offsets(bytes: string, byteOffsets: number[]): number[] {
  let byte = 0;
  let unit = 0;
  return byteOffsets.map((target) => {
    for (;;) {
      const lead = bytes.charCodeAt(byte);
      const width = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      if (byte + width > target) return unit;
      byte += width;
      unit += width === 4 ? 2 : 1;
    }
  });
}
