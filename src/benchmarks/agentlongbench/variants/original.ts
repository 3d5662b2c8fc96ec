import type { Item } from '../../../core';
import { ownWeightsOf } from '../attributes';
import type { Draft } from '../draft';
import { questionTypeOf } from '../question-types';
import { askedRounds, askedTarget } from '../questions/asked';
import { recipeOf } from '../rollout/recipe';
import { settingOf } from '../setting';

/** An item as a draft to change. Nothing where its question cannot be made out. */
export function draftOf(item: Item): Draft | undefined {
  const { task, variant, gold, messages, given = {}, fields } = item;
  const type = questionTypeOf(task);
  const setting = settingOf(variant);
  const rounds = type && askedRounds(type, setting.isVerbose, given);
  if (!type || !rounds || !messages) return undefined;

  const target = askedTarget(type, given, () => []);
  const section = typeof given.section === 'string' ? given.section : undefined;
  return {
    setting,
    question: { type, rounds, target, section, weights: ownWeightsOf(given) },
    wording: item.question,
    gold,
    messages,
    // Other fields may restate the old question or its answer, or name what masking must hide.
    fields: { sample_id: fields.sample_id ?? null },
    recipe: recipeOf(fields),
  };
}
