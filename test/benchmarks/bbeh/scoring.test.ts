import { describe, expect, it } from 'vitest';
import { metricsOf } from '../../../src/analysis/metrics';
import { fixture, readJsonl } from '../../support/files';
import { scored } from '../../support/items';

const score = (response: string, gold: string, task = 'bbeh_any') =>
  scored(response, { benchmark: 'bbeh', task, gold });

it("reproduces every verdict of the official scorer's vectors", async () => {
  const vectors = readJsonl(fixture('vectors/bbeh.jsonl'));
  const ours = await Promise.all(
    vectors.map(async ({ response, gold }) => {
      const { official } = await score(response, gold);
      return { response, gold, extracted: official.extracted, score: official.score };
    }),
  );

  expect(vectors).toHaveLength(180);
  expect(ours).toEqual(vectors);
});

describe('official and lenient status', () => {
  it.each([
    ['The answer is: 41', '42', 'wrong', 'wrong'],
    ['41', '42', 'wrong', 'wrong'],
    ['The answer is: ４２', '42', 'correct', 'correct'],
    ['', '42', 'unparsed', 'unparsed'],
    ['First we add the two numbers, and then we', '42', 'unparsed', 'unparsed'],
    ['Adding up.\nthe answer is **42**.', '42', 'unparsed', 'correct'],
    ['Adding up.\n\n**Final Answer:**\n42', '42', 'unparsed', 'correct'],
    ['Adding up.\n$$\\boxed{42}$$', '42', 'unparsed', 'correct'],
    ['Maybe \\boxed{7}.</think>So \\boxed{42}', '42', 'wrong', 'correct'],
    ['The answer is: 1,486 items', '1486', 'wrong', 'correct'],
    ['The answer is: (B) red ball', '(B)', 'wrong', 'correct'],
    ['The answer is: (B) or (C)', '(B)', 'wrong', 'wrong'],
    ['The answer is: a red ball', '(A)', 'wrong', 'wrong'],
    ['The answer is: 42 or 43', '42', 'wrong', 'wrong'],
    ['The answer is: 42 million', '42', 'wrong', 'wrong'],
    ['The answer is: 142', '42', 'wrong', 'wrong'],
    ['<think>I think the answer is 42', '42', 'unparsed', 'unparsed'],
    [
      `Perhaps the answer is 42\n${'Let me check again. '.repeat(40)}`,
      '42',
      'unparsed',
      'unparsed',
    ],
  ])('%j against %s is %s and %s', async (response, gold, official, lenient) => {
    const scoring = await score(response, gold);
    expect([scoring.official.status, scoring.lenient.status]).toEqual([official, lenient]);
  });
});

it('says where in the response the answer was found', async () => {
  const response = 'It is not 42 yet.</think>\nThe final answer is $\\boxed{\\text{42}}$.';
  const at = response.lastIndexOf('42');

  expect((await score(response, '42')).official.found).toEqual([{ start: at, end: at + 2 }]);
});

it('judges each pair of a SARC triple', async () => {
  expect(
    (await score('The answer is: 1, 1, 1', '1,0,1', 'bbeh_sarc_triples')).official.parts,
  ).toEqual([
    { label: 'Pair 1', gold: 'sarcastic', predicted: 'sarcastic', correct: true },
    { label: 'Pair 2', gold: 'not sarcastic', predicted: 'sarcastic', correct: false },
    { label: 'Pair 3', gold: 'sarcastic', predicted: 'sarcastic', correct: true },
  ]);
});

it('gives the micro average, and a harmonic mean that one zero does not erase', () => {
  const outcome = (task: string, score: number) => {
    return {
      id: '0',
      model: null,
      benchmark: 'bbeh',
      task,
      status: 'wrong' as const,
      score,
      lenientScore: score,
    };
  };
  const metrics = metricsOf([outcome('a', 1), outcome('a', 1), outcome('a', 1), outcome('b', 0)]);

  expect(metrics.score).toBe(0.75);
  expect(metrics.further.harmonicMean).toBeCloseTo(2 / (1 / 1.01 + 1 / 0.01) - 0.01, 12);
});
