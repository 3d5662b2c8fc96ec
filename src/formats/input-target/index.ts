import * as z from 'zod';
import { isObject, without, type Json, type Recognised } from '../../core';
import type { Format } from '../format';
import { idOf, lastQuestion, scalarText } from '../row-fields';

const rowSchema = z.object({
  task: z.string().nullish(),
  input: z.string().nullish(),
  prompt: z.string().nullish(),
  target: scalarText,
});

/** The shape that BIG-bench began, and that many a script has taken up. It says nothing of the task. */
export const inputTarget: Format = {
  name: 'input-target',
  title: 'Inputs and targets',
  read: readRow,
  holds: 'fields',
  isLastResort: true,
};

function readRow(record: Json): Recognised | undefined {
  if (!isObject(record) || !('target' in record)) return undefined;
  const { task, input, prompt, target } = rowSchema.safeParse(record).data ?? {};
  if (target === undefined || (typeof input !== 'string' && !('response' in record)))
    return undefined;

  const text = input ?? prompt ?? '';
  return {
    id: idOf(record),
    task: task ?? 'unknown',
    text,
    question: lastQuestion(text),
    gold: target,
    sections: [],
    prompt: prompt ? [{ role: 'user', content: prompt }] : undefined,
    fields: without(record, ['task', 'target', typeof input === 'string' ? 'input' : 'prompt']),
  };
}
