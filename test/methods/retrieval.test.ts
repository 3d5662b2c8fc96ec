import { appendFileSync, cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hashOf } from '../../src/core/text/hash';
import { Bm25 } from '../../src/methods/retrieval/bm25';
import { chunksOf } from '../../src/methods/retrieval/chunks';
import { recallOf } from '../../src/methods/retrieval/recall';
import { termsOf } from '../../src/methods/retrieval/terms';
import { loadTokenizer } from '../../src/tokens/load';
import { cli, cliJson, startCli } from '../support/cli';
import { EXPANDED, LONG, passages, QUESTIONS } from '../support/data/longreason';
import { COUNTING, needle } from '../support/data/rows';
import { row } from '../support/data/transcripts';
import { fixture, readJsonl, scratchFolder } from '../support/files';
import { startModelServer } from '../support/servers/model-server';

const { write, path } = scratchFolder();
const NEEDLE = needle('elm', '1111111');
const HAYSTACK = {
  input: `Read on.\n${passages(0, 9).join(' ')} ${NEEDLE} ${passages(9, 9).join(' ')}\nWhat is the special magic number for elm?`,
  outputs: ['1111111'],
};

it('chunks cover any text once, split no character and keep to their size', async () => {
  const tokenizer = await loadTokenizer('o200k_base');
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('𠮷野', '。', '. ', '\n\n', ' word', '龘', '👩‍🚀'),
  );

  fc.assert(
    fc.property(
      fc.array(piece, { minLength: 1, maxLength: 60 }),
      fc.integer({ min: 1, max: 40 }),
      (pieces, size) => {
        const text = pieces.join('');
        const offsets = tokenizer.offsets(text);
        const chunks = chunksOf(text, { start: 0, end: text.length }, offsets, size);
        const texts = chunks.map(({ start, end }) => text.slice(start, end));

        expect(texts.join('')).toBe(text);
        expect(texts.filter((each) => each === '' || !each.isWellFormed())).toEqual([]);
        // A character takes up to four tokens, and is never split to make a chunk smaller.
        for (const { start, end } of chunks)
          expect(offsets.countBefore(end) - offsets.countBefore(start)).toBeLessThanOrEqual(
            Math.max(size, 4),
          );
      },
    ),
  );
});

it('terms are words without case or accents, and Chinese words with their pairs', () => {
  expect(termsOf('Dantès’s CHÂTEAU, 1815')).toEqual(['dantes', 's', 'chateau', '1815']);
  expect(termsOf('天下大势，GPT分久')).toEqual(
    expect.arrayContaining(['天下', '大势', '下大', 'gpt']),
  );
  expect(termsOf('天下大势，分久')).not.toContain('势分');
});

it('BM25 gives the scores of its formula', () => {
  const scores = new Bm25(['cat cat dog', 'dog', 'fish bird']).scores('cat Cat');
  const idf = Math.log(1 + 2.5 / 1.5);
  expect(scores).toEqual([expect.closeTo((idf * 2 * 2.2) / (2 + 1.2 * (0.25 + 0.75 * 1.5))), 0, 0]);
});

it('recall counts evidence that is whole in the chunks, and never a guess', () => {
  const span = (start: number, source = 'given') => ({
    start,
    end: start + 10,
    kind: 'evidence',
    source,
    label: '',
  });
  const chunks = [
    { start: 5, end: 20 },
    { start: 0, end: 5 },
  ];

  expect(recallOf([span(0), span(15), span(40), span(0, 'guessed')], chunks)).toMatchObject({
    share: 1 / 3,
    evidence: [{ found: 'whole' }, { found: 'part' }, { found: 'none' }],
  });
  expect(recallOf([span(0, 'guessed')], chunks)).toBeUndefined();
});

describe('every benchmark is sent its instruction and question with the chunks', () => {
  write('lr/expanded.jsonl', EXPANDED);
  const transcript = row('Weighted Summation(Env)', { i_round: 1, j_round: 3 }, 2);

  it.each([
    [
      'RULER',
      write('ruler.jsonl', [HAYSTACK]),
      /^Read on\.\n[^]*1111111[^]*\nWhat is the special magic number for elm\?$/,
    ],
    [
      'LongReason',
      write('lr/8k.jsonl', [LONG[0]]),
      new RegExp(
        `^### Background Information\n[^]*Quillon[^]*### Question about[^]*${QUESTIONS[0].final_inquiry.slice(0, 20)}`,
      ),
    ],
    ['BBEH', write('bbeh.jsonl', [COUNTING]), /What is the [^]*The answer is/],
    ['AgentLongBench', write('alb.jsonl', [transcript]), /<answer>[^]*Round/],
  ])('%s', async (name, file, pattern) => {
    const server = await startModelServer((stream) => stream.say('No idea.').finish());
    onTestFinished(server.close);
    const model = [
      '--model',
      'openai-compatible/m',
      '--base-url',
      server.baseUrl,
      '--out',
      path(`${name}.jsonl`),
    ];
    for (const flags of [
      ['--context', 'none'],
      ['--top-k', '2', '--chunk-tokens', '30', '--order', 'text'],
      [],
    ])
      await cliJson('run', file, ...model, ...flags);

    const [none, rag, whole] = server.requests.map(({ body }) =>
      body.messages.map(({ content }) => content).join('\n'),
    );
    expect(rag).toMatch(pattern);
    expect(none.length).toBeLessThan(rag.length);
    expect(rag.length).toBeLessThan(whole.length);
    expect(none.split('\n').at(-1)).toBe(whole.split('\n').at(-1));
  });
});

it('an offline baseline reads only what was retrieved', async () => {
  const file = write('ruler.jsonl', [HAYSTACK]);
  const scoreWith = async (context: string) =>
    (
      await cliJson(
        'run',
        file,
        '--model',
        'baseline/solver',
        '--context',
        context,
        '--out',
        path(`${context}.jsonl`),
      )
    ).metrics.score;

  expect([await scoreWith('rag'), await scoreWith('none')]).toEqual([1, 0]);
  expect(await cliJson('retrieve', file, '--top-k', '1')).toMatchObject({
    recall: 1,
    items: [{ chunks: [{ rank: 1 }] }],
  });
});

it('refuses options that belong to two contexts, and a context that the rows cannot have', async () => {
  const run = (...flags: string[]) =>
    cli(
      'run',
      write('ruler.jsonl', [HAYSTACK]),
      '--model',
      'baseline/solver',
      '--out',
      path('no.jsonl'),
      ...flags,
    );
  expect(await run('--context', 'whole', '--top-k', '3')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('both "whole" and "rag"'),
  });
  expect(await run('--context', 'many-shot')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('can only be: whole, rag, none'),
  });
});

describe('embeddings', () => {
  /** Points a text that names an elm one way, and any other the other way. It fails at one request. */
  async function embeddingServer(failsAt = 0) {
    const server = await startModelServer((stream, { body, path: route, authorization }) => {
      if (route !== '/v1/embeddings') return stream.say('1111111').finish();
      if (server.requests.length === failsAt) return stream.refuse(401, `Bad ${authorization}`);
      const data = body.input.map((text, index) => ({
        index,
        embedding: text.includes('elm') ? [3, 0] : [0.5, 2],
      }));
      stream.response.setHeader('content-type', 'application/json').end(JSON.stringify({ data }));
    });
    onTestFinished(server.close);
    return server;
  }
  const retrieving = (file: string, baseUrl: string) => [
    'retrieve',
    file,
    '--chunk-tokens',
    '60',
    '--embedding-model',
    'e',
    '--embedding-base-url',
    baseUrl,
  ];

  it('rank by cosine, and no text is paid for twice, even across a failure and a torn cache', async () => {
    const server = await embeddingServer(2);
    const file = write('cached/ruler.jsonl', [HAYSTACK]);
    const failed = await startCli(retrieving(file, server.baseUrl), {
      NEEDLEPOINT_API_KEY: 'secret-key',
    }).ended;
    expect(failed).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('answered 401: Bad Bearer [key]'),
    });

    const cache = `${file}.needlepoint/embeddings`;
    appendFileSync(join(cache, readdirSync(cache)[0]), '{"format":"needlepoint-embedding","ver');
    const { recall, items } = await cliJson(...retrieving(file, server.baseUrl));
    await cliJson(...retrieving(file, server.baseUrl));

    const answered = server.requests.toSpliced(1, 1).flatMap(({ body }) => body.input);
    expect(answered.length).toBeGreaterThan(32);
    expect(new Set(answered).size).toBe(answered.length);
    expect([recall, items[0].chunks[0].score, items[0].retriever]).toEqual([
      1,
      1,
      'openai-compatible/e',
    ]);
  });

  it("are not sent the chat server's key", async () => {
    const [chat, embedding] = [await embeddingServer(), await embeddingServer()];
    const out = path('embedded.jsonl');
    const flags = [
      '--model',
      'openai-compatible/m',
      '--base-url',
      chat.baseUrl,
      '--embedding-model',
      'e',
      '--embedding-base-url',
      embedding.baseUrl,
    ];
    await startCli(['run', write('keys/ruler.jsonl', [HAYSTACK]), '--out', out, ...flags], {
      NEEDLEPOINT_API_KEY: 'secret-key',
    }).ended;

    expect([chat.requests[0].authorization, embedding.requests[0].authorization]).toEqual([
      'Bearer secret-key',
      undefined,
    ]);
    expect(readJsonl(out)[0].context.retriever).toBe('openai-compatible/e');
  });

  it('of version 1 are read from the cache', async () => {
    const server = await embeddingServer();
    const file = write('v1/ruler.jsonl', [
      { ...HAYSTACK, input: `Read on.\n${NEEDLE}\nWhat is the special magic number for elm?` },
    ]);
    cpSync(
      fixture('embeddings-v1/vectors.jsonl'),
      `${file}.needlepoint/embeddings/${hashOf(`${server.baseUrl} openai-compatible/e`)}.jsonl`,
    );

    const { items } = await cliJson(...retrieving(file, server.baseUrl));
    expect([items[0].chunks[0].score, server.requests]).toEqual([0.6, []]);
  });
});
