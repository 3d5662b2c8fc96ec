import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { getEncoding } from 'js-tiktoken';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cli, cliJson, startCli } from '../support/cli';
import { fixture, jsonl, readJsonl, scratchFolder } from '../support/files';
import { startModelServer, type Received, type Stream } from '../support/model-server';
import { haystack } from '../support/rows';
import { concise, round, row } from '../support/transcripts';

const { write, path } = scratchFolder();
const encoding = getEncoding('o200k_base');
const valueOf = (at: number) => String(1_000_000 + at);
const DATASET = write(
  'needles.jsonl',
  Array.from({ length: 12 }, (_, at) => haystack(3, 3, valueOf(at))),
);
let files = 0;
const newFile = () => path(`file-${String.fromCharCode(97 + files++)}.jsonl`);

const needleIn = ({ body }: Received) =>
  /red-fox is: (\d+)/.exec(JSON.stringify(body))?.[1] ?? 'none';
const answer = (stream: Stream, request: Received) => stream.say(needleIn(request)).finish();

async function serve(script = answer, listing?: object) {
  const server = await startModelServer(script, listing);
  onTestFinished(server.close);
  const out = newFile();
  const args = (...flags: string[]) => [
    '--model',
    'vllm/m',
    '--base-url',
    server.baseUrl,
    '--out',
    out,
    ...flags,
  ];
  return { server, out, args };
}

describe('a run', () => {
  it('resumes: it sends only what is lacking or failed, and scores the whole', async () => {
    let isHealthy = false;
    const { server, args } = await serve((stream, request) =>
      !isHealthy && needleIn(request) === valueOf(1)
        ? stream.refuse(400, 'No')
        : answer(stream, request),
    );
    await cliJson('run', DATASET, ...args('--limit', '4'));
    isHealthy = true;
    const { metrics, items } = await cliJson('run', DATASET, ...args());

    expect(server.requests.slice(4).map(needleIn)).toEqual(
      [1, 4, 5, 6, 7, 8, 9, 10, 11].map(valueOf),
    );
    expect([metrics.score, items.length]).toEqual([1, 12]);

    await cliJson('run', DATASET, ...args());
    expect(server.requests).toHaveLength(13);
  });

  it('tops up repeats, and takes other settings for another request', async () => {
    const { server, args } = await serve();
    await cliJson('run', DATASET, ...args('--item', '3'));
    expect(
      (await cliJson('run', DATASET, ...args('--item', '3', '--repeats', '3'))).metrics.repeats
        .count,
    ).toBe(3);
    expect(server.requests).toHaveLength(3);

    const { stderr } = await cli('run', DATASET, ...args('--item', '3', '--temperature', '1'));
    expect([server.requests.length, stderr]).toEqual([
      4,
      expect.stringContaining('also has 3 attempts'),
    ]);
  });

  it('keeps as many requests in flight as it is told, and says first what it will send', async () => {
    const { server, args } = await serve(() => {
      if (server.requests.length % 4 !== 0) return;
      const wave = server.streams.slice(-4);
      setTimeout(() => wave.forEach((stream) => stream.finish()), 50);
      waves.push(server.streams.filter(({ response }) => !response.writableEnded).length);
    });
    const waves: number[] = [];
    const { stderr } = await cli('run', DATASET, ...args('--concurrency', '4'));

    expect(waves).toEqual([4, 4, 4]);
    expect(stderr).toMatch(
      new RegExp(`^To send: about [\\d,]+ tokens in 12 requests to vllm/m, at ${server.baseUrl}`),
    );
  });

  it('takes the items that pass a filter, by their verdicts too', async () => {
    const first = newFile();
    const mixed = write('mixed.jsonl', [haystack(0, 100), haystack(100, 0), haystack(1, 100)]);
    await cliJson('run', mixed, '--model', 'baseline/solver-last-100', '--out', first);

    const { items } = await cliJson(
      'run',
      first,
      '--filter',
      'wrong',
      '--model',
      'baseline/solver',
      '--out',
      newFile(),
    );
    expect(items).toMatchObject([
      { id: '0', status: 'correct' },
      { id: '2', status: 'correct' },
    ]);
  });

  it.each([
    ['as UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['as an array', (text: string) => `[${text}]`],
  ])('sends nothing that it could not add to a run file saved %s', async (_, resave) => {
    const { server, out, args } = await serve();
    await cliJson('run', DATASET, ...args('--limit', '1'));
    writeFileSync(out, resave(readFileSync(out, 'utf8')));
    expect([(await cli('run', DATASET, ...args())).code, server.requests.length]).toEqual([2, 1]);
  });

  it.each([
    ['--out', path('run.csv')],
    ['--body', '{"extra": {"api_key": "sk-pasted"}}'],
    ['--api-key-env', 'sk-pasted'],
  ])('refuses %s %s before it sends anything', async (...flags) => {
    const { server, args } = await serve();
    const { code, stderr } = await cli('run', DATASET, ...args(...flags));
    expect([code, server.requests, stderr.includes('sk-pasted')]).toEqual([2, [], false]);
  });

  it("sends a vendor's key only to that vendor", async () => {
    const { server, out } = await serve((stream) => stream.refuse(401, 'No'));
    const env = {
      ANTHROPIC_API_KEY: 'sk-vendor-key',
      OPENAI_API_KEY: 'sk-vendor-key',
      GOOGLE_GENERATIVE_AI_API_KEY: 'sk-vendor-key',
    };
    for (const model of ['anthropic/m', 'openai/m', 'gemini/m'])
      await startCli(
        [
          'run',
          DATASET,
          '--item',
          '0',
          '--model',
          model,
          '--base-url',
          server.baseUrl,
          '--out',
          out,
        ],
        env,
      ).ended;

    expect(server.requests).toHaveLength(3);
    expect(JSON.stringify(server.requests)).not.toContain('sk-vendor-key');
  });
});

describe('a run that is killed', () => {
  it('loses only the requests in flight, even with a torn last line', async () => {
    let limit = 5;
    const { server, out, args } = await serve((stream, request) => {
      if (server.requests.length <= limit) answer(stream, request);
      // A lane takes a new request only once it has saved its last.
      else if (server.requests.length === limit + 3) first.child.kill('SIGKILL');
    });
    const first = startCli(['run', DATASET, ...args('--concurrency', '3')]);
    await first.ended;
    expect(readJsonl(out)).toHaveLength(5);

    appendFileSync(out, Buffer.from('{"format":"needlepoint-run","response":"答').subarray(0, -1));
    limit = Infinity;
    await cliJson('run', DATASET, ...args());

    expect(server.requests).toHaveLength(12 + 3);
    expect((await cliJson('score', out)).metrics).toMatchObject({ score: 1, scored: 12 });
    expect((await cliJson('list', out)).problems).toMatchObject([{ line: 6 }]);
  });

  it.each([
    '{',
    '{"for',
    '{"format":"needlepoint-run",',
    '{"format":"needlepoint-run","settings":{',
  ])('in its first record, at %s, goes on', async (torn) => {
    const out = write(`torn-${torn.length}.jsonl`, torn);
    await cliJson('run', DATASET, '--model', 'baseline/solver', '--out', out);
    expect((await cliJson('score', out)).metrics.scored).toBe(12);
  });
});

it('processes that append long records to one run lose nothing', async () => {
  const { out, args } = await serve((stream, request) =>
    stream.think('x'.repeat(300_000)).say(needleIn(request)).finish(),
  );
  await Promise.all(
    ['1/3', '2/3', '3/3'].map((shard) =>
      cliJson('run', DATASET, ...args('--shard', shard, '--repeats', '5', '--concurrency', '4')),
    ),
  );

  const saved = readJsonl(out);
  expect(
    saved.filter(({ reasoning, verdict }) => reasoning.length === 300_000 && verdict.score === 1),
  ).toHaveLength(60);
  expect(new Set(saved.map(({ id }) => id)).size).toBe(12);
});

describe('shards', () => {
  const runShard = (shard: string, out: string, model = 'baseline/solver') =>
    cliJson('run', DATASET, '--model', model, '--shard', shard, '--out', path(out));

  it.each([
    [0, 1, 2],
    [1, 2, 3],
  ])('numbered %i, %i and %i open together as one run', async (...numbers) => {
    const name = (number: number) => `from-${numbers[0]}/run.${number}.jsonl`;
    const shards = await Promise.all(
      numbers.map((number) => runShard(`${number}/3`, name(number))),
    );
    await runShard(`${numbers[0]}/3`, name(9), 'baseline/solver-last-5');
    expect(shards.map(({ items }) => items.length)).toEqual([4, 4, 4]);

    for (const named of [[numbers[1]], numbers]) {
      const { items } = await cliJson('score', ...named.map((number) => path(name(number))));
      expect(items.map(({ id }) => Number(id)).sort((a, b) => a - b)).toEqual([
        ...Array(12).keys(),
      ]);
    }
    expect((await cliJson('show', path(name(numbers[0])), '--item', '7')).gold).toEqual([
      valueOf(7),
    ]);
  });

  it('that are dealt out anew send nothing twice', async () => {
    const { server, args } = await serve();
    for (const shard of ['0/3', '1/3', '3/3', '0/2', '1/2'])
      await cliJson(
        'run',
        DATASET,
        ...args('--shard', shard, '--out', path(`anew/run.${shard[0]}.jsonl`)),
      );

    expect(server.requests).toHaveLength(12);
    expect((await cliJson('score', path('anew/run.0.jsonl'))).metrics.scored).toBe(12);
  });

  it.each(['4/3', '1', '1/0'])('%s is refused', async (shard) => {
    expect(
      (
        await cli(
          'run',
          DATASET,
          '--model',
          'baseline/solver',
          '--shard',
          shard,
          '--out',
          newFile(),
        )
      ).code,
    ).toBe(2);
  });
});

describe('a prompt over the window', () => {
  const LONG = write('long.jsonl', [haystack(300, 300)]);
  const listing = { data: [{ id: 'm', max_model_len: 3000 }] };
  const tokensIn = ({ body }: Received) =>
    body.messages.reduce((sum, { content }) => sum + encoding.encode(content).length, 0);

  it('is refused with both numbers', async () => {
    const { server, out, args } = await serve(answer, listing);
    const { code, stderr } = await cli('run', LONG, ...args());

    const tokens = encoding.encode(haystack(300, 300).input).length.toLocaleString('en-US');
    expect(stderr).toContain(`The prompt has ${tokens} tokens, and the model's window is 3,000.`);
    expect([code, server.requests, existsSync(out)]).toEqual([2, [], false]);
  });

  it.each([
    ['middle', 'wrong'],
    ['start', 'correct'],
    ['end', 'correct'],
  ])('loses its %s when the user says so, which is recorded and resumed', async (part, status) => {
    const { server, out, args } = await serve(answer, listing);
    const { items } = await cliJson('run', LONG, ...args('--truncate', part));
    await cliJson('run', LONG, ...args('--truncate', part));

    const [request, another] = server.requests;
    const { start, end } = readJsonl(out)[0].context.cut;
    const { input } = haystack(300, 300);
    expect(request.body.messages[0].content).toBe(input.slice(0, start) + input.slice(end));
    expect(request.body.messages[0].content).toMatch(/provided text\?$/);
    expect([Math.round(tokensIn(request) / 10), another]).toEqual([285, undefined]);
    expect(items).toMatchObject([{ status, caveat: expect.stringContaining('were cut out') }]);
  });

  it('is refused where the output limit leaves no room for any context', async () => {
    const { server, args } = await serve(answer, listing);
    const { stderr } = await cli(
      'run',
      LONG,
      ...args('--truncate', 'end', '--max-output-tokens', '5000'),
    );
    expect([server.requests, stderr]).toEqual([
      [],
      expect.stringContaining('5,000 tokens are kept for the answer'),
    ]);
  });

  it('loses whole rounds of a transcript', async () => {
    const names = Array.from({ length: 30 }, (_, at) => `Name${at}`);
    const rounds = Array.from({ length: 40 }, (_, at) =>
      round(at + 1, concise(...names), 'Abra', [' - Type: Psychic (correct)']),
    );
    const dataset = write('rounds.jsonl', [
      row('Count Correctness(Env)', { round: 1 }, 1, rounds.flat()),
    ]);
    const { server, args } = await serve(answer, listing);
    await cliJson('run', dataset, ...args('--truncate', 'middle'));

    const [request] = server.requests;
    const roles = request.body.messages.map(({ role }) => role[0]).join('');
    expect(roles).toMatch(/^s(atau){10,30}u$/);
    expect(tokensIn(request)).toBeLessThanOrEqual(2850);
  });

  it('of a plain row is cut inside the prompt alone', async () => {
    const dataset = write('plain.jsonl', [
      { secret: 'gold', prompt: `Start. ${'word '.repeat(5000)}End?` },
    ]);
    const { server, args } = await serve();
    await cliJson('run', dataset, ...args('--truncate', 'end', '--window', '1000'));
    expect(server.requests[0].body.messages[0].content).toMatch(/^Start\. (word ){900,950}End\?$/);
  });

  it('that the server cuts in silence gets a warning', async () => {
    const counts = [2048, 4500];
    const { args } = await serve((stream) => stream.say('?').finish('stop', counts.shift()));
    const { items } = await cliJson('run', LONG, ...args('--repeats', '2'));
    expect(items.map(({ caveat }) => caveat)).toEqual([
      expect.stringMatching(/counted 2,048 prompt tokens, and we sent 4,8\d\d/),
      null,
    ]);
  });
});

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
