import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cli, cliJson, startCli } from '../support/cli';
import { COUNTING, haystack, SARCASM, SHUFFLED } from '../support/data/rows';
import { readJsonl, scratchFolder } from '../support/files';
import { startModelServer } from '../support/servers/model-server';

const { write, path } = scratchFolder();
const KEY = 'sk-test-0123456789';
let runs = 0;
const newRunFile = () => path(`run-${++runs}.jsonl`);

describe('on a server', () => {
  async function start(
    script: Parameters<typeof startModelServer>[0],
    row: object = COUNTING,
    ...flags: string[]
  ) {
    const server = await startModelServer(script);
    onTestFinished(server.close);

    const out = newRunFile();
    const model = ['--model', 'openai-compatible/org/model', '--base-url', `${server.baseUrl}/`];
    const args = ['run', write('one.jsonl', [row]), ...model, '--out', out, '--json', ...flags];
    return { server, out, ...startCli(args, { NEEDLEPOINT_API_KEY: KEY }) };
  }

  it('sends the item, and saves the scored attempt with its reasoning apart', async () => {
    const { server, out, ended } = await start(
      (stream) => stream.think('The answer is: 3?').say('The answer ').say('is: 20').finish(),
      COUNTING,
      ...['--temperature', '0', '--max-output-tokens', '64'],
    );

    expect(JSON.parse((await ended).stdout).items).toMatchObject([
      { id: '0', status: 'correct', extracted: '20' },
    ]);
    expect(server.requests).toMatchObject([
      {
        path: '/v1/chat/completions',
        authorization: `Bearer ${KEY}`,
        body: { model: 'org/model', temperature: 0, max_tokens: 64 },
      },
    ]);
    expect(server.requests[0].body.messages[0].content).toMatch(
      /^My aunt has 40 plums\.[^]*"The answer is: X"/,
    );
    expect(readJsonl(out)).toMatchObject([
      {
        dataset: 'one.jsonl',
        response: 'The answer is: 20',
        reasoning: 'The answer is: 3?',
        finishReason: 'stop',
        usage: { promptTokens: 120, completionTokens: 7 },
      },
    ]);
  });

  it("sends a row's own prompt as it is", async () => {
    const { server, ended } = await start((stream) => stream.finish(), {
      prompt: 'Mine.',
      target: '1',
      response: '',
    });
    await ended;
    expect(server.requests[0].body.messages).toEqual([{ role: 'user', content: 'Mine.' }]);
  });

  it("uses the user's template, and takes the item's text literally", async () => {
    write('templates/bbeh.txt', '\ufeffQ: {{input}}\r\nA:\r\n');
    const row = { task: 'nycc', input: '$& {{input}}', target: '1' };
    const { server, ended } = await start(
      (stream) => stream.finish(),
      row,
      '--templates',
      path('templates'),
    );
    await ended;
    expect(server.requests[0].body.messages[0].content).toBe('Q: $& {{input}}\nA:');
  });

  it('records a refusal as an error, and the key nowhere', async () => {
    const { out, ended } = await start((stream) => stream.refuse(401, `Incorrect key ${KEY}`));
    const { code, stdout, stderr } = await ended;

    expect(code).toBe(1);
    expect(JSON.parse(stdout).items).toMatchObject([
      { status: 'error', reason: expect.stringContaining('answered 401') },
    ]);
    expect(stdout + stderr + readFileSync(out, 'utf8')).not.toContain(KEY);
  });

  it('keeps the text of a stream that breaks, and does not score it as an answer', async () => {
    const { out, ended } = await start((stream) => stream.say('The answer is: 20').response.end());
    await ended;
    expect(readJsonl(out)).toMatchObject([
      { response: 'The answer is: 20', verdict: { status: 'error' } },
    ]);
  });

  it('stops when every item fails alike', async () => {
    const server = await startModelServer((stream) => stream.refuse(401, 'No'));
    onTestFinished(server.close);
    const model = ['--model', 'openai-compatible/m', '--base-url', server.baseUrl];
    const { code } = await cli(
      'run',
      write('many.jsonl', Array(20).fill(COUNTING)),
      ...model,
      '--out',
      newRunFile(),
    );

    expect([code, server.requests.length]).toEqual([1, 5]);
  });

  it.each([
    [
      'a message at the top level',
      (stream) => stream.response.writeHead(400).end('{"object":"error","message":"Too long"}'),
      'answered 400: Too long.',
    ],
    [
      'a web page',
      (stream) => stream.response.end('<html></html>'),
      'was not a stream of chat completion events',
    ],
    [
      'a dropped connection',
      (stream) => stream.say('So').response.socket.end(),
      'other side closed',
    ],
  ])('names the cause of %s', async (_, script, cause) => {
    expect((await (await start(script)).ended).stderr).toContain(cause);
  });

  it('hangs up on Ctrl+C, and fails', async () => {
    const { server, child, ended } = await start(() => child.kill('SIGINT'));

    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringContaining('Interrupted') });
    await server.streams[0].closed;
  });
});

describe('on a baseline', () => {
  it('writes out its steps, and reads the text, not gold', async () => {
    const out = newRunFile();
    const dataset = write('mixed.jsonl', [{ ...COUNTING, target: '99' }, SHUFFLED, haystack()]);
    const { items } = await cliJson('run', dataset, '--model', 'baseline/solver', '--out', out);

    expect(items.map(({ status }) => status)).toEqual(['wrong', 'correct', 'correct']);
    expect(readJsonl(out)[0].response).toMatch(
      /I have 12 plums[^]*17 \+ 3 = 20\.\n\nThe answer is: 20$/,
    );
  });

  it('with a window finds only the needles inside it', async () => {
    const dataset = write('depths.jsonl', [haystack(0, 100), haystack(100, 0)]);
    const { items } = await cliJson(
      'run',
      dataset,
      '--model',
      'baseline/solver-last-100',
      '--out',
      newRunFile(),
    );
    expect(items.map(({ status }) => status)).toEqual(['wrong', 'correct']);
  });

  it('refuses a task that has no solver, and writes nothing', async () => {
    const out = newRunFile();
    const { code, stderr } = await cli(
      'run',
      write('sarc.jsonl', [SARCASM]),
      '--model',
      'baseline/solver',
      '--out',
      out,
    );

    expect([code, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain('no solver for bbeh_sarc_triples');
  });
});
