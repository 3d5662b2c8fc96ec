import { diffWords } from 'diff';
import { mobyDick } from '../../scripts/setup/moby-dick.mjs';
import { diffTraces } from '../../src/analysis/trace-diff';
import { inTurns, ratio, timed } from './figures';

export async function* benchDiff() {
  const words = mobyDick().split(' ');
  const pairOf = (length: number) => [
    words.slice(0, length).join(' '),
    words.slice(-length).join(' '),
  ];
  const ours =
    ([left, right]: string[]) =>
    () =>
      timed(() => diffTraces(left, right));

  const [left, right] = pairOf(8000);
  const [short, long] = await inTurns(5, ours([left, right]), ours(pairOf(80_000)));
  yield ratio(
    'diffWords, against our diff of two unrelated 8,000-word texts',
    await timed(() => diffWords(left, right)),
    short,
    { least: 50 },
  );
  yield ratio('Our diff of 80,000 words, against 8,000', long, short, { most: 20 });
}
