import fc from 'fast-check';
import { getEncoding } from 'js-tiktoken';
import { describe, expect, it } from 'vitest';
import { parseTokenCount } from '../../src/core/text/token-count';
import { loadTokenizer } from '../../src/tokens/load';
import { TOKENIZER_NAMES } from '../../src/tokens/names';

const between = (min: number, max: number) =>
  fc.integer({ min, max }).map((code) => String.fromCodePoint(code));
const runOf = (unit: fc.Arbitrary<string>) => fc.string({ unit, maxLength: 12 });

const anyText = fc
  .array(
    fc.oneof(
      fc.lorem(),
      fc.string(),
      fc.string({ unit: 'binary' }),
      fc.string({ unit: 'grapheme' }),
      runOf(between(0x4e00, 0x9fff)),
      runOf(between(0x1f300, 0x1faff)),
      runOf(between(0xd800, 0xdfff)),
      runOf(fc.constantFrom(' ', '\n', '\r\n', '\t', '\u00a0', '\ufeff')),
      fc.constantFrom(
        '<|endoftext|>',
        '<|endofprompt|>',
        '<|fim_prefix|>',
        "'S",
        "'ll",
        '👩‍👩‍👧',
        'Ã©',
      ),
      fc
        .tuple(
          fc.constantFrom('a', 'Z', ' ', '\n', '7', '=', '国', '🙂', 'ab'),
          fc.integer({ min: 2, max: 150 }),
        )
        .map(([unit, times]) => unit.repeat(times)),
    ),
    { maxLength: 8 },
  )
  .map((pieces) => pieces.join(''));

describe.each(TOKENIZER_NAMES)('%s', async (name) => {
  const tokenizer = await loadTokenizer(name);
  const reference = getEncoding(name);
  const referenceIds = (text: string) => reference.encode(text, [], []);

  it("gives js-tiktoken's ids for any text", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        expect(tokenizer.encode(text)).toEqual(referenceIds(text));
      }),
      { numRuns: 400 },
    );
  });

  it("gives js-tiktoken's ids for runs of a thousand characters", () => {
    for (const text of ['a'.repeat(1001), ' '.repeat(1001), '国'.repeat(334)]) {
      expect(tokenizer.encode(text)).toEqual(referenceIds(text));
    }
  });

  it('starts each token where the tokens before it end', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const ids = referenceIds(text);
        const expected = ids.map((_, at) => {
          // Streaming holds back a character that is not yet whole.
          const bytes = Buffer.concat(ids.slice(0, at).map((id) => reference['textMap'].get(id)));
          return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes, { stream: true })
            .length;
        });
        expect([...tokenizer.offsets(text).starts]).toEqual(expected);
      }),
    );
  });

  it('gets through a run of a million letters', () => {
    const perThousand = referenceIds('a'.repeat(1000)).length;
    expect(tokenizer.offsets('a'.repeat(1_000_000)).count).toBe(perThousand * 1000);
  });
});

it('covers a range with every token that overlaps it', async () => {
  // "one", " two", " three"
  const offsets = (await loadTokenizer('o200k_base')).offsets('one two three');

  expect(offsets.covering(4, 7)).toEqual({ tokenStart: 1, tokenEnd: 2 });
  expect(offsets.covering(3, 8)).toEqual({ tokenStart: 1, tokenEnd: 3 });
  expect(offsets.covering(0, 13)).toEqual({ tokenStart: 0, tokenEnd: 3 });
});

it('reads counts with binary suffixes', () => {
  const counts = ['2000', '32k', '4M', '0', '-1', '1.5k', ''].map(parseTokenCount);
  expect(counts).toEqual([2000, 32_768, 4_194_304, undefined, undefined, undefined, undefined]);
});
