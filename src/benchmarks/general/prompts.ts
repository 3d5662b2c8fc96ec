import { matching } from '../../grading';
import type { Capabilities } from '../benchmark';
import { guessFromGold } from '../kit/occurrences';

/** A whole prompt with its gold answer, of no known benchmark. */
export const generalPrompts: Capabilities = {
  // Earlier turns are instructions and solved examples.
  evidence: {
    locate: (item) =>
      guessFromGold(item, item.sections.length > 0 ? item.sections.slice(-1) : undefined),
  },
  grading: { scorer: matching },
};
