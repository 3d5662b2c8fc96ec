import type { Rewritten } from './rewritten';
import type { PieceTokens, Scheme } from './scheme';
import { TokenOffsets } from './token-offsets';

const MAX_CACHED_PIECES = 1 << 20;

/** Tokens with their offsets, in near-linear time. */
export class Tokenizer {
  constructor(
    /** As it is shown and recorded. */
    readonly name: string,
    private readonly scheme: Scheme,
  ) {}

  offsets(text: string): TokenOffsets {
    let starts = new Uint32Array(16 + (text.length >> 2));
    let count = 0;

    const rewritten = this.forEachPiece(text, (piece, pieceStart) => {
      if (count + piece.starts.length > starts.length) {
        const grown = new Uint32Array(2 * (count + piece.starts.length));
        grown.set(starts);
        starts = grown;
      }
      for (const start of piece.starts) starts[count++] = pieceStart + start;
    });
    starts = starts.subarray(0, count);
    rewritten?.restore(starts);
    return new TokenOffsets(starts, text.length);
  }

  encode(text: string): number[] {
    const ids: number[] = [];
    this.forEachPiece(text, (piece) => {
      for (const id of piece.ids) ids.push(id);
    });
    return ids;
  }

  /** A function that counts the tokens of parts of a text, and gets faster over many that are alike. */
  counter(): (text: string) => number {
    const cache = new Map<string, PieceTokens>();
    return (text) => {
      let count = 0;
      this.forEachPiece(text, (piece) => (count += piece.ids.length), cache);
      return count;
    };
  }

  // A cache must not outlive its texts: its keys are slices, and a slice keeps its whole text alive.
  private forEachPiece(
    text: string,
    visit: (piece: PieceTokens, start: number) => void,
    shared?: Map<string, PieceTokens>,
  ): Rewritten | undefined {
    const cache = shared ?? new Map<string, PieceTokens>();
    const rewritten = this.scheme.normalise?.(text, shared !== undefined);
    this.scheme.split(rewritten?.text ?? text, (piece, start) => {
      let tokens = cache.get(piece);
      if (!tokens) {
        tokens = this.scheme.encode(piece);
        if (cache.size < MAX_CACHED_PIECES) cache.set(piece, tokens);
      }
      visit(tokens, start);
    });
    return rewritten;
  }
}
