import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { writeParts } from '../../src/runs/batch/export';
import { cli, cliJson } from '../support/cli';
import { haystack } from '../support/data/rows';
import { fixture, jsonl, readJsonl } from '../support/files';
import { needleRuns, valueOf } from '../support/servers/needle-runs';

const { DATASET, write, newFile } = needleRuns();

describe('a batch', () => {
  const result = (custom_id: string, content: string) => ({
    custom_id,
    response: {
      status_code: 200,
      body: {
        choices: [{ message: { content, reasoning_content: 'Hm.' }, finish_reason: 'stop' }],
      },
    },
    error: null,
  });

  it("goes out in OpenAI's format, and its output comes back in any order, once", async () => {
    const [requests, out, rest] = [newFile(), newFile(), newFile()];
    const order = ['--model', 'openai/m', '--limit', '3', '--max-output-tokens', '9'];
    await cliJson('export-batch', DATASET, ...order, '--out', requests);
    const lines = readJsonl(requests);
    expect(lines[0]).toEqual({
      custom_id: expect.stringMatching(/^[\w-]{1,64}$/),
      method: 'POST',
      url: '/v1/chat/completions',
      body: {
        model: 'm',
        messages: [{ role: 'user', content: haystack(3, 3, valueOf(0)).input }],
        max_completion_tokens: 9,
      },
    });

    const failure = {
      custom_id: lines[1].custom_id,
      response: null,
      error: { code: 'batch_expired', message: 'Expired' },
    };
    const output = write(
      'output.jsonl',
      `${jsonl([result(lines[2].custom_id, valueOf(2)), failure, result('other', '')])}{"torn\n${jsonl([result(lines[0].custom_id, '1')])}`,
    );
    const { stdout, stderr } = await cli('import-batch', DATASET, output, '--out', out, '--json');
    expect(JSON.parse(stdout).items.map(({ id, status }) => `${id} ${status}`)).toEqual([
      '2 correct',
      '1 error',
      '0 wrong',
    ]);
    expect(stderr).toMatch(/:3: No request "other"[^]*:4: /);

    const saved = readFileSync(out, 'utf8');
    await cliJson('import-batch', DATASET, output, '--out', out);
    expect(readFileSync(out, 'utf8')).toBe(saved);
    expect((await cliJson('show', out, '--item', '2')).text).toContain(valueOf(2));

    await cliJson('export-batch', DATASET, ...order, '--results', out, '--out', rest);
    expect(readJsonl(rest)).toEqual([lines[1]]);
  });

  it('asks again for a repeat that failed, and keeps equal answers that were each paid for', async () => {
    const [requests, out, rest] = [newFile(), newFile(), newFile()];
    const order = ['--model', 'openai/twice', '--item', '0', '--repeats', '2'];
    await cliJson('export-batch', DATASET, ...order, '--out', requests);
    const [first, second] = readJsonl(requests).map(({ custom_id }) => custom_id);

    const output = ['a', 'b'].map((id) => ({ id, ...result(second, 'Same') }));
    await cliJson('import-batch', DATASET, write('half.jsonl', output.slice(0, 1)), '--out', out);
    await cliJson('export-batch', DATASET, ...order, '--results', out, '--out', rest);
    expect(readJsonl(rest)).toMatchObject([{ custom_id: first }]);

    await cliJson('import-batch', DATASET, write('again.jsonl', output), '--out', out);
    expect(readJsonl(out)).toHaveLength(2);
  });

  it('that version 1 noted can still be imported', async () => {
    const released = (name: string) => fixture(`batches-v1/${name}`);
    const { items } = await cliJson(
      'import-batch',
      released('dataset.jsonl'),
      released('output.jsonl'),
      '--out',
      newFile(),
    );
    expect(items).toMatchObject([{ id: '0', model: 'openai/m', status: 'correct' }]);
    expect((await cliJson('score', released('run.1.jsonl'))).items).toMatchObject([
      { caveat: expect.stringContaining('cut out') },
    ]);
  });

  it("goes out and comes back in Anthropic's", async () => {
    const [requests, out] = [newFile(), newFile()];
    await cliJson(
      'export-batch',
      DATASET,
      '--model',
      'anthropic/m',
      '--item',
      '5',
      '--repeats',
      '2',
      '--out',
      requests,
    );
    const [first, second] = readJsonl(requests);
    expect(first.params).toMatchObject({
      model: 'm',
      max_tokens: 8192,
      messages: [{ role: 'user' }],
    });

    const content = [
      { type: 'thinking', thinking: 'Hm.' },
      { type: 'text', text: valueOf(5) },
    ];
    const output = write('anthropic.jsonl', [
      {
        custom_id: first.custom_id,
        result: { type: 'succeeded', message: { content, stop_reason: 'max_tokens' } },
      },
      {
        custom_id: second.custom_id,
        result: { type: 'errored', error: { type: 'error', error: { message: 'Too long' } } },
      },
    ]);
    await cliJson('import-batch', DATASET, output, '--out', out);
    expect(readJsonl(out)).toMatchObject([
      { id: '5', reasoning: 'Hm.', finishReason: 'length', verdict: { score: 1 } },
      { error: 'The batch request failed: Too long' },
    ]);
  });
});

describe('a batch for Claude', () => {
  const exported = async (dataset: string, ...flags: string[]) => {
    const requests = newFile();
    const { warning } = await cliJson('export-batch', dataset, ...flags, '--out', requests);
    return { warning, lines: readJsonl(requests) };
  };
  const cutReply = (custom_id: string) => ({
    custom_id,
    result: {
      type: 'succeeded',
      message: { content: [{ text: 'So' }], stop_reason: 'max_tokens' },
    },
  });

  it("has the model's output limit and no temperature that it would refuse, and records both", async () => {
    const order = ['--model', 'anthropic/claude-opus-4-7', '--item', '0', '--temperature', '0.7'];
    const { warning, lines } = await exported(DATASET, ...order);
    expect([lines[0].params.max_tokens, lines[0].params.temperature]).toEqual([128_000, undefined]);
    expect(warning).toContain('no temperature');

    const out = newFile();
    await cliJson(
      'import-batch',
      DATASET,
      write('cut.jsonl', [cutReply(lines[0].custom_id)]),
      '--out',
      out,
    );
    const [record] = readJsonl(out);
    expect(record).toMatchObject({ outputLimit: 128_000, warnings: [warning] });
    expect(
      (await cli('export-batch', DATASET, ...order, '--results', out, '--out', newFile())).code,
    ).toBe(2);

    const byOldExport = write('old.jsonl', [{ ...record, outputLimit: undefined }]);
    expect((await exported(DATASET, ...order, '--results', byOldExport)).lines).toHaveLength(1);
  });

  it('marks for the cache the end of what requests share, and nothing else', async () => {
    const row = haystack(3, 3);
    const other = { ...row, input: row.input.replace(/red-fox(?= mentioned)/, 'red-foxglove') };
    const dataset = write('shared.jsonl', [row, other, haystack(4, 4)]);
    const contents = async (...flags: string[]) =>
      (await exported(dataset, '--model', 'anthropic/m', ...flags)).lines.map(
        ({ params }) => params.messages[0].content,
      );

    const mark = { type: 'text', cache_control: { type: 'ephemeral' } };
    const context = row.input.slice(0, row.input.lastIndexOf(' \nWhat is'));
    expect(await contents()).toEqual([
      [
        { ...mark, text: context },
        { type: 'text', text: row.input.slice(context.length) },
      ],
      [
        { ...mark, text: context },
        { type: 'text', text: other.input.slice(context.length) },
      ],
      haystack(4, 4).input,
    ]);
    expect(await contents('--item', '0', '--repeats', '2')).toEqual(
      Array(2).fill([{ ...mark, text: row.input }]),
    );
  });
});

it.each([
  [{ requests: 2, bytes: 100 }, ['1\n22\n', '333\n4444\n', '5\n']],
  [{ requests: 100, bytes: 8 }, ['1\n22\n', '333\n', '4444\n5\n']],
])('a batch over the limits %j is written in parts', async (limits, parts) => {
  const lines = Readable.from(['1\n', '22\n', '333\n', '4444\n', '5\n']);
  const paths = await writeParts(newFile(), lines[Symbol.asyncIterator](), limits);
  expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual(parts);
  expect(paths[2]).toMatch(/\.3\.jsonl$/);
});
