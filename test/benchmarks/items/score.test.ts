import { expect, it } from 'vitest';
import { scoreAttempt } from '../../../src/benchmarks/items/score';
import type { Attempt } from '../../../src/core/attempt';

// Mapped rows have no scorer of their own, and are scored by the stand-in.
const ITEM = { benchmark: 'mapped', task: '', gold: 'teapot' };
const STORED_AS_WRONG: Attempt = {
  response: 'The answer is: teapot',
  reasoning: '',
  stored: { status: 'wrong', score: 0 },
};

it("another tool's verdict stands where its scorer is not known", async () => {
  expect((await scoreAttempt(STORED_AS_WRONG, ITEM)).official.status).toBe('wrong');
});

it('an attempt of our own is scored anew, by the gold answer as it is now', async () => {
  const { stored, official } = await scoreAttempt({ ...STORED_AS_WRONG, promptHash: 'abc' }, ITEM);
  expect(stored?.status).toBe('wrong');
  expect(official).toMatchObject({ status: 'correct', extracted: 'teapot' });
});
