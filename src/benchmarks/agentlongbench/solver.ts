import type { ItemWithoutGold } from '../../core';
import { stuck, type Solution, type Solver } from '../benchmark';
import { questionTypeOf, type QuestionType } from './question-types';
import { countCorrectness } from './questions/count-correctness';
import { countFrequencyEnv } from './questions/count-frequency-env';
import { countFrequencyTool } from './questions/count-frequency-tool';
import { findDuplicates } from './questions/find-duplicates';
import { findTargetOffsets } from './questions/find-target-offsets';
import { intersection } from './questions/intersection';
import { largestValue } from './questions/largest-value';
import { weightedSummation } from './questions/weighted-summation';
import { Working, type Conclusion } from './questions/working';
import { agreesWithGold } from './scoring/official';
import { Undecidable } from './transcript';

const QUESTIONS: Record<QuestionType, (working: Working) => Conclusion> = {
  count_frequency_tool: countFrequencyTool,
  find_duplicates_tool: findDuplicates,
  find_target_offsets_tool: findTargetOffsets,
  count_correctness_env: countCorrectness,
  count_frequency_env: countFrequencyEnv,
  find_round_largest_value_env: largestValue,
  weighted_summation_env: weightedSummation,
  intersection,
};

export function solverFor(task: string): Solver {
  const type = questionTypeOf(task);
  return {
    solve: (item) => (type ? solve(type, item) : stuck(`"${task}" is not a known question type.`)),
    // A list is written as JSON, the one form from which the official scorer reads masked ids.
    declare: (answer) =>
      `<answer>${typeof answer === 'string' ? answer : JSON.stringify(answer)}</answer>`,
    agrees: (derived, gold) => type !== undefined && agreesWithGold(type, derived, gold),
  };
}

function solve(type: QuestionType, item: ItemWithoutGold): Solution {
  const working = new Working(type, item);
  const { steps, spans } = working;

  try {
    const conclusion = QUESTIONS[type](working);
    if (!working.doubt) return { status: 'solved', ...conclusion, steps, spans };
    return { status: 'stuck', reason: working.doubt, guess: conclusion.answer, steps, spans };
  } catch (error) {
    if (!(error instanceof Undecidable)) throw error;
    return { status: 'stuck', reason: working.doubt ?? error.message, steps, spans };
  }
}
