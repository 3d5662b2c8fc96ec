import type { Capabilities } from '../benchmark';
import { guessFromGold } from '../kit/occurrences';

const LONG_FIELD = 600;

/** Fields of no known meaning. They can be read, and run if they hold a prompt, but not scored. */
export const generalRecords: Capabilities = {
  evidence: {
    // Only in the long fields: the short ones are gold itself and its like.
    locate: (item) =>
      guessFromGold(
        item,
        item.sections.filter(
          ({ start, end, label }) =>
            end - start > LONG_FIELD && !/response|pred|output/i.test(label),
        ),
      ),
  },
};
