import { existsSync } from 'node:fs';
import { getEncoding } from 'js-tiktoken';
import { describe, expect, it } from 'vitest';
import { cli, cliJson } from '../support/cli';
import { haystack } from '../support/data/rows';
import { concise, round, row } from '../support/data/transcripts';
import { readJsonl } from '../support/files';
import type { Received } from '../support/servers/model-server';
import { answer, needleIn, needleRuns } from '../support/servers/needle-runs';

const { write, serve } = needleRuns();
const encoding = getEncoding('o200k_base');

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

describe('a server that counts more tokens than we do', () => {
  const LONG = write('dense.jsonl', [haystack(300, 300)]);
  const listing = { data: [{ id: 'm', max_model_len: 3000 }] };
  const countOf = ({ body }: Received) =>
    Math.round(1.48 * encoding.encode(body.messages[0].content).length);

  it.each([
    ['its count', (tokens: number) => `your request has ${tokens} input tokens`, 2],
    ['no count', () => 'your prompt contains at least 3001 input tokens', 3],
  ])('and says %s has the prompt cut further, once', async (_, words, requests) => {
    const { server, args } = await serve((stream, request) => {
      const tokens = countOf(request);
      if (tokens <= 3000) stream.say('?').finish('stop', tokens);
      else
        stream.refuse(
          400,
          `This model's maximum context length is 3000 tokens. However, ${words(tokens)}.`,
        );
    }, listing);
    const { items } = await cliJson('run', LONG, ...args('--truncate', 'middle'));
    await cliJson('run', LONG, ...args('--truncate', 'middle'));

    expect(server.requests).toHaveLength(requests);
    expect(countOf(server.requests.at(-1)!)).toBeGreaterThan(2600);
    expect(items).toMatchObject([
      { status: 'wrong', caveat: expect.stringContaining('--tokenizer') },
    ]);
  });
});

describe('a server that cuts in silence', () => {
  const LONG = write('ollama.jsonl', [haystack(300, 300)]);

  it('is sent the item again by a resume, whose attempt replaces the cut one', async () => {
    const { server, out, args } = await serve((stream, request) =>
      server.requests.length === 1
        ? stream.say('?').finish('stop', 2048)
        : stream.say(needleIn(request)).finish('stop', 4850),
    );
    for (let run = 0; run < 3; run++) await cliJson('run', LONG, ...args());

    expect(server.requests).toHaveLength(2);
    expect((await cliJson('score', out)).metrics).toMatchObject({ score: 1, scored: 1 });
  });

  it('leaves the prompt check open where the shortfall is small', async () => {
    const { out, args } = await serve((stream) => stream.say('?').finish('stop', 3400));
    await cliJson('run', LONG, ...args());
    const { checks } = await cliJson('diagnose', out, '--item', '0');
    expect(checks).toContainEqual(expect.objectContaining({ name: 'prompt', result: 'unknown' }));
  });

  it('is asked for the window with which Ollama has loaded the model', async () => {
    const loaded = { models: [] as object[] };
    const { server, out, args } = await serve((stream) => {
      loaded.models = [{ name: 'm:latest', context_length: 4096 }];
      stream.say('?').finish('stop', 4096);
    }, loaded);
    const run = () => cli('run', LONG, ...args('--model', 'ollama/m'));

    await run();
    expect(readJsonl(out)).toMatchObject([
      { error: expect.stringContaining('only the 4,096 tokens') },
    ]);
    expect((await run()).stderr).toContain("the model's window is 4,096");
    expect(server.requests).toHaveLength(1);
  });
});
