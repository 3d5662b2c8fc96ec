import * as z from 'zod';
import { InputError, isObject, type JsonObject } from '../../../core';
import { readAll } from '../../../files';
import { idOf, scalarText } from '../../../formats';
import { choicesIn } from '../anatomy';

/** A short multiple-choice question. */
export interface ShortQuestion {
  id: string;
  stem: string;
  /** The lines `A. text`. They are never given to a model to rewrite, so gold cannot drift. */
  options: string;
  answer: string;
  /** The worked solution, where there is one. */
  analysis: string;
  category: string;
}

const LETTERS = 'ABCDE';
const text = z.string().catch('');
const list = z.array(scalarText).optional().catch(undefined);
const rowSchema = z.object({
  example_idx: scalarText.optional().catch(undefined),
  question: text,
  final_inquiry: text,
  options: list,
  choices: list,
  answer: text,
  analysis: text,
  solution: text,
  category: text,
});

/** Reads them all before any is sent, so that a bad row costs nothing. */
export async function readShortQuestions(
  path: string,
  encoding?: string,
): Promise<ShortQuestion[]> {
  const questions = new Map<string, ShortQuestion>();

  for await (const { value, where } of readAll(path, encoding)) {
    const question = readQuestion(isObject(value) ? value : {}, String(questions.size));
    if (typeof question === 'string') throw new InputError(`${where}: ${question}`);
    if (questions.has(question.id))
      throw new InputError(`${where}: the id "${question.id}" is used again.`);
    questions.set(question.id, question);
  }

  if (questions.size === 0) throw new InputError(`${path} has no questions.`);
  return [...questions.values()];
}

export function withOptions(stem: string, { options }: ShortQuestion): string {
  return `${stem}\n${options}`;
}

function readQuestion(record: JsonObject, position: string): ShortQuestion | string {
  const row = rowSchema.parse(record);
  const whole = (row.question || row.final_inquiry).trim();
  const written = choicesIn(whole, { start: 0, end: whole.length });
  const texts = row.options ?? row.choices ?? written.map((choice) => choice.text);
  const answer = row.answer.trim().toUpperCase();

  if (whole === '') return 'the row needs a "question".';
  if (texts.length < 2 || texts.length > LETTERS.length) {
    return 'the question needs two to five options: lines such as "A. text", or a list in "options".';
  }
  if (answer.length !== 1 || !LETTERS.slice(0, texts.length).includes(answer)) {
    return `"answer" must be the letter of one of the ${texts.length} options.`;
  }

  return {
    id: row.example_idx ?? idOf(record) ?? position,
    stem: whole.slice(0, written[0]?.start).trim(),
    options: texts
      .map((option, at) => `${LETTERS.charAt(at)}. ${option.replace(/^\(?[A-E][.)] /, '')}`)
      .join('\n'),
    answer,
    analysis: row.analysis || row.solution,
    category: row.category,
  };
}
