import { expect, it, vi } from 'vitest';
import { splitCommand } from '../../src/models/programs/command-line';
import { createModel } from '../../src/models/providers';
import { collectReply } from '../../src/models/reply';
import { cli } from '../support/cli';
import { haystack } from '../support/data/rows';
import { readJsonl, scratchFolder } from '../support/files';

const { write, path } = scratchFolder();

async function ask(
  script: string,
  content = '$(touch x) 你好',
  controller = new AbortController(),
) {
  const model = await createModel({
    id: 'command/mine',
    program: { command: [process.execPath, '-e', script] },
    environment: process.env,
  });
  const request = {
    messages: [{ role: 'user' as const, content }],
    settings: { tokenizer: 'o200k_base' as const, temperature: 0 },
  };
  return collectReply(
    model,
    request,
    controller.signal,
    ({ text }) => text === 'stop me' && controller.abort(),
  );
}

it('passes the messages as JSON, and takes any output as the response', async () => {
  const { response } = await ask('process.stdin.pipe(process.stdout)');
  expect(JSON.parse(response)).toEqual({
    model: 'mine',
    messages: [{ role: 'user', content: '$(touch x) 你好' }],
    temperature: 0,
  });
});

it('reads a reply object', async () => {
  const reply = {
    response: 'Yes',
    reasoning: 'Hm.',
    finish_reason: 'length',
    usage: { prompt_tokens: 5 },
  };
  expect(await ask(`console.log(JSON.stringify(${JSON.stringify(reply)}))`)).toMatchObject({
    response: 'Yes',
    reasoning: 'Hm.',
    finishReason: 'length',
    usage: { promptTokens: 5 },
  });
});

it('keeps the output of a program that fails unread, with its complaint but no key', async () => {
  vi.stubEnv('MY_API_KEY', 'sk-0123456789');
  const reply = await ask(
    'process.stdout.write("So"); console.error("Bad", process.env.MY_API_KEY); process.exit(3)',
    'x'.repeat(1e6),
  );
  expect(reply).toMatchObject({
    response: 'So',
    error: expect.stringMatching(/exited with 3\. Bad \[key\]$/),
  });
});

it('ends a program that is cancelled, and keeps its text', async () => {
  expect(await ask('process.stdout.write("stop me"); setInterval(() => {}, 1000)')).toMatchObject({
    response: 'stop me',
    finishReason: 'cancelled',
  });
});

it('says when there is no such program', async () => {
  const model = await createModel({ id: 'command/x', program: { command: [path('absent')] } });
  const { error } = await collectReply(
    model,
    { messages: [], settings: { tokenizer: 'o200k_base' } },
    new AbortController().signal,
  );
  expect(error).toMatch(/^Cannot start .*absent: there is no such file/);
});

it('splits a command line at spaces outside quotes', () => {
  expect(splitCommand(`"C:\\Program Files\\python.exe"  a.py --name='x y' ; rm`)).toEqual([
    'C:\\Program Files\\python.exe',
    'a.py',
    '--name=x y',
    ';',
    'rm',
  ]);
});

it('has Python pipe in UTF-8, and warns of output that is not', async () => {
  expect((await ask('console.log(process.env.PYTHONUTF8)')).response).toBe('1\n');
  expect(await ask('process.stdout.write(Buffer.from("café", "latin1"))')).toMatchObject({
    response: 'caf\ufffd',
    warnings: [expect.stringContaining('not valid UTF-8')],
  });
});

it('takes no output for no answer', async () => {
  expect((await ask('')).error).toBe('The reply was empty.');
});

it('records its command line without a key, and warns when that has changed', async () => {
  const dataset = write('needle.jsonl', [haystack()]);
  const script = write('say.cjs', 'console.log(process.argv[2])');
  const run = (word: string) => {
    const command = `"${process.execPath}" "${script}" ${word} --api-key hunter2-hunter2`;
    return cli(
      'run',
      dataset,
      '--model',
      'command/x',
      '--command',
      command,
      '--out',
      path('x.jsonl'),
    );
  };

  await run('first');
  expect((await run('first')).stderr).not.toContain('another command');
  expect((await run('second')).stderr).toMatch(
    /another command .*say\.cjs first --api-key \[key\]\./,
  );
  expect(readJsonl(path('x.jsonl'))).toMatchObject([
    { command: expect.stringMatching(/first --api-key \[key\]$/) },
  ]);
});

it('never takes reasoning or a log line for the answer', async () => {
  expect(await ask('console.log(JSON.stringify({response: null, reasoning: "42"}))')).toMatchObject(
    { response: '', reasoning: '42' },
  );
  expect(
    (
      await ask(
        'console.log("Loading"); console.log(JSON.stringify({response: "a", reasoning: "42"}))',
      )
    ).error,
  ).toContain('standard error');
});

it('does not wait for a child that the program leaves behind', async () => {
  const script =
    'const child = require("child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 90000)"], {stdio: "inherit"}); child.unref(); console.log(child.pid)';
  const { response, finishReason } = await ask(script);
  process.kill(Number(response));
  expect(finishReason).toBe('stop');
});
