import * as z from 'zod';
import { isObject, without, type Choice, type Json, type Recognised } from '../../core';
import { idOf, scalarText } from '../../formats';

const LETTERS = ['A', 'B', 'C', 'D'] as const;
/** The official runner keeps only this much of the context beside a result. */
const KEPT_LENGTH = 1000;

const rowSchema = z.object({
  question: z.string(),
  choice_A: scalarText,
  choice_B: scalarText,
  choice_C: scalarText,
  choice_D: scalarText,
  answer: z.string().nullish(),
  context: z.string().nullish(),
  domain: z.string().nullish(),
  response: z.string().nullish(),
  response_cot: z.string().nullish(),
  pred: z.string().nullish(),
  judge: z.preprocess(
    (judge) => (typeof judge === 'string' ? /^true$/i.test(judge) : judge),
    z.boolean().nullish().catch(null),
  ),
});

export function readRow(record: Json): Recognised | undefined {
  const row =
    isObject(record) && 'choice_A' in record ? rowSchema.safeParse(record).data : undefined;
  if (!row || !isObject(record)) return undefined;

  const { question, response, pred, judge } = row;
  const context = row.context ?? '';
  const start = context.length + 2;
  let text = `${context}\n\n${question}`;

  const choices = LETTERS.map((label): Choice => {
    const option = row[`choice_${label}`];
    const from = text.length + 1;
    text += `\n(${label}) ${option}`;
    return { label, text: option, start: from, end: text.length };
  });

  const isResult = typeof response === 'string';
  const isExcerpt = isResult && Array.from(context.slice(0, 3 * KEPT_LENGTH)).length <= KEPT_LENGTH;
  const status = judge ? 'correct' : pred ? 'wrong' : 'unparsed';
  return {
    id: idOf(record),
    task: row.domain ?? '',
    text,
    question,
    gold: row.answer ?? undefined,
    sections: [],
    inquiry: { start, end: text.length },
    choices,
    isExcerpt,
    note: isExcerpt
      ? 'The file has only the start of the context. Join it to the dataset to see the rest.'
      : undefined,
    fields: without(record, [
      'context',
      'question',
      'answer',
      'response',
      'response_cot',
      ...LETTERS.map((label) => `choice_${label}`),
    ]),
    attempt: isResult
      ? {
          response,
          reasoning: row.response_cot ?? '',
          stored: typeof judge === 'boolean' ? { status, score: Number(judge) } : undefined,
        }
      : undefined,
  };
}
