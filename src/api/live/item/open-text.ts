import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { aclOf, placeSpan } from '../../../benchmarks';
import type { Item, Range, Span } from '../../../core';
import type { IndexedText } from '../../../methods';
import type { TokenizerName } from '../../../tokens';
import type { Measure, TokenRun } from '../views';

const SCALE_STEPS = 512;

/** A text on screen: an item's own, or a prompt. The webview asks about it piece by piece. */
export class OpenText {
  constructor(
    readonly indexed: IndexedText,
    readonly sections: Item['sections'],
    /** In the order of the text. */
    readonly spans: Span[],
  ) {}

  textIn({ start, end }: Range): string {
    return this.indexed.text.slice(start, end);
  }

  /** Neither end falls inside a character, so that the parts of a text can be decoded one by one. */
  packed({ start, end }: Range): Promise<Uint8Array<ArrayBuffer>> {
    const whole = (at: number) =>
      (this.indexed.text.codePointAt(at - 1) ?? 0) > 0xffff ? at + 1 : at;
    return promisify(deflateRaw)(this.textIn({ start: whole(start), end: whole(end) }), {
      level: 1,
      chunkSize: 1 << 18,
    }).then((bytes) => new Uint8Array(bytes));
  }

  async measure(tokenizer: TokenizerName): Promise<Measure> {
    const offsets = await this.indexed.offsets(tokenizer);
    const scale = Array.from({ length: SCALE_STEPS + 1 }, (_, step) =>
      offsets.startOf(Math.round((step * offsets.count) / SCALE_STEPS)),
    );
    return {
      tokens: offsets.count,
      places: this.spans.map((span) => placeSpan(span, offsets)),
      sectionStarts: this.sections.map(({ start }) => offsets.countBefore(start)),
      acl: aclOf(this.spans, offsets),
      scale,
    };
  }

  async tokensIn({ start, end }: Range, tokenizer: TokenizerName): Promise<TokenRun> {
    const offsets = await this.indexed.offsets(tokenizer);
    const first = offsets.countBefore(start);
    return { first, starts: [...offsets.starts.subarray(first, offsets.countBefore(end))] };
  }
}
