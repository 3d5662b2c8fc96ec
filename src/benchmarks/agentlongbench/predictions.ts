import type { Item, JsonObject, Verdict } from '../../core';
import { questionTypeOf } from './question-types';
import { kindOf } from './scoring/kinds';
import { settingOf } from './setting';

const ROUND_FIELDS = ['round', 'i_round', 'j_round'];

/** A row as the official runner writes it, and as the official evaluator reads it. */
export function toPrediction(item: Item, response: string, { extracted }: Verdict): JsonObject {
  const { id, task, variant, fields } = item;
  const type = questionTypeOf(task);
  const rounds = Object.entries(fields).filter(([name]) => ROUND_FIELDS.includes(name));

  return {
    id: fields.id ?? id,
    sample_id: fields.sample_id ?? null,
    question_type: task,
    pred_answer: extracted,
    parse_kind: type ? kindOf(type, settingOf(variant).isVerbose) : 'unknown',
    raw_response: response,
    ...Object.fromEntries(rounds),
  };
}
