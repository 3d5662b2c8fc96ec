import { hashOf, type Range } from '../../core';
import { loadTokenizer, type TokenizerName, type TokenOffsets } from '../../tokens';
import { Bm25 } from './bm25';
import { chunksOf } from './chunks';

/** A text with what is costly to work out about it. All the rows of one book share one of these. */
export class IndexedText {
  private knownHash: string | undefined;
  private tokenized: { name: TokenizerName; offsets: TokenOffsets } | undefined;
  private chunked: { key: string; chunking: Chunking } | undefined;

  constructor(readonly text: string) {}

  get hash(): string {
    return (this.knownHash ??= hashOf(this.text));
  }

  async offsets(name: TokenizerName): Promise<TokenOffsets> {
    const tokenizer = await loadTokenizer(name);
    if (this.tokenized?.name !== name)
      this.tokenized = { name, offsets: tokenizer.offsets(this.text) };
    return this.tokenized.offsets;
  }

  async chunking(range: Range, size: number, tokenizer: TokenizerName): Promise<Chunking> {
    const offsets = await this.offsets(tokenizer);
    const key = [range.start, range.end, size, tokenizer].join();
    if (this.chunked?.key !== key) {
      this.chunked = {
        key,
        chunking: new Chunking(this.text, chunksOf(this.text, range, offsets, size)),
      };
    }
    return this.chunked.chunking;
  }
}

export class Chunking {
  readonly passages: string[];
  private index: Bm25 | undefined;

  constructor(
    text: string,
    readonly ranges: Range[],
  ) {
    this.passages = ranges.map(({ start, end }) => text.slice(start, end));
  }

  get bm25(): Bm25 {
    return (this.index ??= new Bm25(this.passages));
  }
}
