import { Tokenizer as Reference } from '@huggingface/tokenizers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadTokenizer } from '../../src/tokens/load';
import { titleOf } from '../../src/tokens/names';
import { cli, cliJson } from '../support/cli';
import { haystack } from '../support/data/rows';
import { TOKENIZER_FILES } from '../support/data/tokenizer-files';
import { scratchFolder } from '../support/files';

const { write, path } = scratchFolder();

const PARTS = [
  ' ',
  '  ',
  '\n',
  '\r\n',
  "'S",
  '<s>',
  '<|im_start|>',
  'e\u0301',
  '▁',
  '12345',
  '三国',
  '😀',
  ' the',
  'tide',
  '> <',
];
const anyText = fc
  .array(
    fc.oneof(
      fc.constantFrom(...PARTS),
      fc.string({ maxLength: 5 }),
      fc.string({ unit: 'grapheme', maxLength: 2 }),
    ),
  )
  .map((parts) => parts.join(''));

describe.each(Object.entries(TOKENIZER_FILES))('a tokenizer.json like that of %s', (name, file) => {
  const loaded = loadTokenizer(write(`${name}/tokenizer.json`, JSON.stringify(file)));

  it("gives the ids that Hugging Face's library gives", async () => {
    const [ours, reference] = [await loaded, new Reference(file, {})];
    fc.assert(
      fc.property(anyText, (text) => {
        expect(ours.encode(text)).toEqual(
          reference.encode(text, { add_special_tokens: false }).ids,
        );
      }),
      { numRuns: 300 },
    );
  });

  it('gives offsets into the text as it is written', async () => {
    const text = 'e\u0301e\u0301 😀<|im_start|>the<s>';
    const { starts } = (await loaded).offsets(text);
    expect([...starts]).toEqual(expect.arrayContaining([0, 2, 7, 19]));
    expect(text.slice(starts.at(-1))).toBe('<s>');
  });
});

it('counts by a file on the command line, and names what it cannot use', async () => {
  const dataset = write('rows.jsonl', [haystack()]);
  const path = write('Qwen3-8B/tokenizer.json', JSON.stringify(TOKENIZER_FILES.Qwen));
  const { text, tokens } = await cliJson('show', dataset, '--item', '0', '--tokenizer', path);
  expect(tokens).toBe(new Reference(TOKENIZER_FILES.Qwen, {}).encode(text).ids.length);

  const unigram = write(
    't5.json',
    JSON.stringify({ model: { type: 'Unigram', vocab: [['a', -1]] } }),
  );
  expect(await cli('show', dataset, '--item', '0', '--tokenizer', unigram)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/t5\.json .* no BPE vocabulary/),
  });
});

it('names a file by its model', () => {
  expect(titleOf('/hub/models--Qwen--Qwen3-8B/snapshots/1f2e/tokenizer.json')).toBe(
    'Qwen/Qwen3-8B',
  );
  expect(titleOf('/models/llama/tokenizer.json')).toBe('llama/tokenizer.json');
});

it('generates to length with a tokenizer that opens each text with a space', async () => {
  const flags = [
    '--tokenizer',
    write('llama/tokenizer.json', JSON.stringify(TOKENIZER_FILES['Llama 2'])),
  ];
  const { files } = await cliJson(
    'generate',
    'ruler',
    '--seed',
    '1',
    '--length',
    '4k',
    '--depth',
    '50',
    '--count',
    '1',
    '--out',
    path('needles'),
    ...flags,
  );
  const { tokens } = await cliJson('show', files[0].path, '--item', '4k_d50_0', ...flags);
  expect(tokens / 4096).toBeGreaterThan(0.98);
  expect(tokens).toBeLessThanOrEqual(4097);
});
