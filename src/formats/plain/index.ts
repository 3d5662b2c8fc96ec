import {
  isObject,
  readMessages,
  renderSections,
  withSmallNames,
  type Json,
  type JsonObject,
  type Message,
  type Recognised,
} from '../../core';
import type { Format } from '../format';
import { answerOf, idOf } from '../row-fields';
import { outline } from './outline';

const QUESTION_FIELDS = ['question', 'query', 'instruction', 'title', 'prompt', 'input', 'text'];
const GOLD_FIELDS = ['gold', 'target', 'answer', 'ground_truth'];
const TASK_FIELDS = ['task', 'category'];
const QUESTION_LENGTH = 300;

/** Any record at all, shown field by field. */
export const plain: Format = {
  name: 'unknown',
  title: 'Records',
  read: readPlain,
  holds: 'records',
  isLastResort: true,
};

export function readPlain(record: Json): Recognised {
  const row = isObject(record) ? withSmallNames(record) : {};
  const blocks = outline(record);
  const prompt = promptOf(row);

  const question =
    firstText(row, QUESTION_FIELDS) ??
    prompt?.at(-1)?.content ??
    blocks.find(({ content }) => content.includes(' '))?.content ??
    blocks
      .slice(0, 6)
      .map(({ heading, content }) => heading + content)
      .join(' · ');

  return {
    id: idOf(row),
    task: firstText(row, TASK_FIELDS) ?? '',
    ...renderSections(blocks),
    question: question.slice(0, QUESTION_LENGTH).trim(),
    gold: GOLD_FIELDS.map((name) => answerOf(row[name])).find((gold) => gold !== undefined),
    prompt,
    fields: {},
  };
}

function promptOf(row: JsonObject): Message[] | undefined {
  if (isText(row.prompt)) return [{ role: 'user', content: row.prompt }];

  // A finished conversation ends with the reply, which a model must not be shown.
  const messages = readMessages(row.messages);
  if (!messages) return undefined;
  const lastQuestion = messages.findLastIndex(({ role }) => role === 'user');
  return lastQuestion === -1 ? undefined : messages.slice(0, lastQuestion + 1);
}

function firstText(row: JsonObject, names: string[]): string | undefined {
  return names.map((name) => row[name]).find(isText);
}

function isText(value: Json | undefined): value is string {
  return typeof value === 'string' && value !== '';
}
