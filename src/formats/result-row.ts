import {
  isObject,
  statusOf,
  type Attempt,
  type Json,
  type JsonObject,
  type StoredVerdict,
} from '../core';
import { answerOf } from './row-fields';

const RESPONSE_FIELDS = ['response', 'raw_response', 'model_response', 'pred', 'prediction'];
const REASONING_FIELDS = ['reasoning', 'reasoning_content', 'llm_reasoning', 'rationale'];
const VERDICT_FIELDS = ['is_correct', 'correct', 'score'];

/**
 * The attempt in a row that an evaluation script wrote: the item's fields, and a response beside
 * them. `shown` names the fields whose text the attempt holds.
 */
export function readResultRow(row: JsonObject): { attempt: Attempt; shown: string[] } | undefined {
  const field = keysFor(RESPONSE_FIELDS, row)[0];
  const prediction = 'pred_answer' in row ? (answerOf(row.pred_answer) ?? null) : undefined;
  if (!field) {
    if (prediction === undefined) return undefined;
    return { attempt: { response: '', reasoning: '', prediction }, shown: [] };
  }

  const refusal = textOf(row.refusal);
  const response = responseText(row[field]) || (refusal ?? responseText(row[field]));
  const error = errorText(row.error);
  const isMissing = row[field] === null && !refusal;
  if (response === undefined && !isMissing) return undefined;

  const reasoningField = keysFor(REASONING_FIELDS, row).find((name) => textOf(row[name]));
  const attempt = {
    response: response ?? '',
    reasoning: textOf(reasoningField && row[reasoningField]) ?? '',
    error: error ?? (isMissing ? `The row's "${field}" is null.` : undefined),
    stored: keysFor(VERDICT_FIELDS, row)
      .map((name) => storedVerdict(row[name]))
      .find(Boolean),
    prediction,
    model: textOf(row.model),
    finishReason: refusal ? 'refusal' : textOf(row.finish_reason ?? row.stop_reason),
    durationMs: typeof row.duration_sec === 'number' ? row.duration_sec * 1000 : undefined,
  };
  return { attempt, shown: reasoningField ? [field, reasoningField] : [field] };
}

/** The row's keys for some names, in their order. A spreadsheet's headers may be in capitals. */
function keysFor(names: string[], row: JsonObject): string[] {
  const keys = Object.keys(row);
  return names.flatMap((name) => keys.filter((key) => key.toLowerCase() === name));
}

function responseText(value: Json | undefined): string | undefined {
  // Batched generation leaves the response in a list of one.
  const only = Array.isArray(value) && value.length === 1 ? value[0] : value;
  return only === undefined || typeof only === 'object' ? undefined : String(only);
}

function errorText(value: Json | undefined): string | undefined {
  // pandas writes a missing value as NaN.
  if (!value || value === 'NaN') return undefined;
  if (value === true) return 'The row is marked as an error.';
  return textOf(isObject(value) ? value.message : value) ?? JSON.stringify(value);
}

function storedVerdict(value: Json | undefined): StoredVerdict | undefined {
  const score = scoreIn(value);
  if (score === undefined || score < 0 || score > 1) return undefined;
  return { status: statusOf(score), score };
}

function scoreIn(value: Json | undefined): number | undefined {
  const spelt = typeof value === 'string' ? value.toLowerCase() : value;
  if (spelt === true || spelt === 'true') return 1;
  if (spelt === false || spelt === 'false') return 0;
  return typeof spelt === 'number' ? spelt : undefined;
}

function textOf(value: Json | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
