import type { Benchmark } from '../benchmark';
import { guessFromGold } from '../occurrences';
import { readPlain } from './row';

export { readPlain };

const LONG_FIELD = 600;

/** Records of no known benchmark. They can be read, and run if they hold a prompt, but not scored. */
export const plain: Benchmark = {
  name: 'unknown',
  title: 'Records',
  recognise: readPlain,
  templates: {},
  prompt: () => undefined,
  solverFor: () => undefined,
  // Only in the long fields: the short ones are gold itself and its like.
  locate: (item) =>
    guessFromGold(
      item,
      item.sections.filter(
        ({ start, end, label }) => end - start > LONG_FIELD && !/response|pred|output/i.test(label),
      ),
    ),
};
