import { statusOf, unparsed, type Answer, type Verdict } from '../../../core';
import type { AnswerKey, Scorer } from '../../../grading';
import { questionTypeOf } from '../question-types';
import { settingOf } from '../setting';
import { kindOf, type Kind } from './kinds';
import { findAnswer, lenientName, parseLeniently } from './lenient';
import {
  compare,
  findTaggedAnswer,
  NEGATION,
  officialNormaliser,
  parseOfficially,
} from './official';

interface Rules {
  kind: Kind;
  gold: Answer;
  isMasked: boolean;
  asksForRound: boolean;
}

const NO_TAGS =
  'The official scorer reads only what stands in <answer>…</answer>, and found no such tags.';

export const scorer: Scorer = {
  official: (response, key) => withRules(key, (rules) => official(response, rules)),
  lenient: (response, key) => withRules(key, (rules) => lenient(response, rules)),
  ofPrediction: (prediction, key) => withRules(key, (rules) => judge(prediction, rules)),
};

function withRules({ task, variant, gold }: AnswerKey, score: (rules: Rules) => Verdict): Verdict {
  const type = questionTypeOf(task);
  if (!type) {
    const reason = `"${task}" is not a known question type.`;
    return { status: 'unscored', score: null, extracted: null, found: [], reason };
  }

  const { isMasked, isVerbose } = settingOf(variant);
  const asksForRound = type === 'find_round_largest_value_env';
  return score({ kind: kindOf(type, isVerbose), gold, isMasked, asksForRound });
}

function official(response: string, rules: Rules): Verdict {
  const at = findTaggedAnswer(response);
  const verdict = judge(parseOfficially(rules.kind, at && response.slice(at.start, at.end)), rules);
  if (at) return { ...verdict, found: [at] };

  if (verdict.score !== 1) return { ...verdict, status: 'unparsed', reason: NO_TAGS };
  return {
    ...verdict,
    reason: `${NO_TAGS} It takes that for the empty set, which is the gold answer.`,
  };
}

function judge(prediction: Answer | null, { kind, gold, isMasked }: Rules): Verdict {
  const score = compare(kind, prediction, gold, officialNormaliser(kind, isMasked));
  if (prediction === null && score === 0)
    return unparsed('The official scorer could read no answer.');
  return { status: statusOf(score), score, extracted: prediction, found: [] };
}

function lenient(response: string, rules: Rules): Verdict {
  const { kind, gold, asksForRound } = rules;
  const at = findAnswer(response);
  const text = at && response.slice(at.start, at.end);
  const extracted = text === undefined ? null : parseLeniently(kind, text, asksForRound);
  if (!at || extracted === null) return unparsed('The response declares no answer.');

  const score = compare(kind, extracted, gold, lenientName);
  const reason = findTaggedAnswer(response)
    ? quirkOf(text ?? '', rules)
    : 'The answer is not in a closed pair of <answer> tags.';
  return { status: statusOf(score), score, extracted, found: [at], reason };
}

/** The official rule that a tagged answer would fall foul of. */
function quirkOf(text: string, { kind }: Rules): string {
  const negation = NEGATION.exec(text)?.[0];

  if (kind === 'number')
    return 'The official scorer takes the last number that is written in digits.';
  if (kind === 'boolean' && negation)
    return `The official scorer reads any answer with "${negation}" in it as false.`;
  if (kind === 'boolean') return 'The official scorer knows only a few words for yes and no.';
  if (kind === 'intersection_list') {
    return 'The official scorer compares names letter for letter, case and stray brackets included, and "none" is a name to it.';
  }
  if (kind === 'list' && /(?:^|[,;|\n])\d+(?![\d.])/.test(text)) {
    return 'The official scorer strips leading digits as list numbering, which destroys a masked id.';
  }
  if (/^\W*\d/.test(text))
    return 'The official scorer needs a masked id as it is written, leading zeros and all.';
  return 'The official scorer forgives only case, spaces, hyphens, dots and straight quotes in a name.';
}
