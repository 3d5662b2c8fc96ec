import {
  isObject,
  readMessages,
  textOfMessage,
  without,
  type Answer,
  type Json,
  type Quote,
  type Recognised,
} from '../../core';
import type { Format } from '../format';
import { answerOf, idOf } from '../row-fields';
import { MAPPED } from './field-map';

/** Rows of any shape, whose fields the user has named. */
export const mapped: Format = {
  name: 'mapped',
  title: 'Mapped records',
  read: readRow,
  holds: 'fields',
};

function readRow(record: Json): Recognised | undefined {
  const parts = isObject(record) ? record[MAPPED] : undefined;
  if (!isObject(record) || !isObject(parts)) return undefined;

  const [context, question] = [
    textOf(
      parts.context ??
        (parts.question === undefined ? (record.prompt ?? record.messages) : undefined),
    ),
    textOf(parts.question),
  ];
  const text = [context, question].filter(Boolean).join('\n\n');
  const quotes = piecesOf(parts.evidence).map((piece, at): Quote => ({
    ...quoteOf(piece, context),
    label: `Evidence ${at + 1}`,
    source: 'given',
  }));
  const response = parts.response === null ? { error: "The row's response is null." } : {};

  return {
    id: idOf({ id: parts.id ?? null }) ?? idOf(record),
    task: typeof record.task === 'string' ? record.task : '',
    text,
    question,
    gold: goldOf(parts.gold),
    sections: [],
    inquiry: question ? { start: text.length - question.length, end: text.length } : undefined,
    quotes: quotes.length > 0 ? quotes : undefined,
    fields: without(record, [MAPPED]),
    attempt:
      parts.response === undefined
        ? undefined
        : {
            response: textOf(parts.response),
            reasoning: '',
            ...response,
            model: typeof record.model === 'string' ? record.model : undefined,
          },
  };
}

/** SQuAD keeps its answers under `text`, and has none for a question that cannot be answered. */
function goldOf(value: Json | undefined): Answer | undefined {
  const gold = answerOf(isObject(value) ? value.text : value);
  return Array.isArray(gold) && gold.length === 0 ? undefined : gold;
}

/** A context may be a list of passages or of messages. */
function textOf(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  if (typeof value !== 'object') return String(value);
  if (!Array.isArray(value)) return Object.values(value).map(textOf).join('\n');
  return (
    readMessages(value)?.map((message) => `${message.role}: ${textOfMessage(message)}`) ??
    value.map(textOf)
  ).join('\n\n');
}

/** One piece or a list of them. A spreadsheet's cell holds a list as JSON. */
function piecesOf(value: Json | undefined): Json[] {
  if (typeof value === 'string' && value.startsWith('[')) {
    try {
      return piecesOf(JSON.parse(value) as Json);
    } catch {
      return [value];
    }
  }
  if (value === undefined || value === null || value === '') return [];
  return Array.isArray(value) && typeof value[0] !== 'number' ? value : [value];
}

/** A quote, or offsets as `[start, end]` or `{start, end}`. They count characters, as Python does. */
function quoteOf(piece: Json, context: string): Pick<Quote, 'text' | 'start'> {
  const [from, to] = isObject(piece) ? [piece.start, piece.end] : Array.isArray(piece) ? piece : [];
  if (typeof from !== 'number' || typeof to !== 'number')
    return { text: textOf(isObject(piece) ? (piece.text ?? piece) : piece) };

  const [start, end] = [unitsBefore(from, context), unitsBefore(to, context)];
  return end > start && end <= context.length
    ? { text: context.slice(start, end), start }
    : { text: `offsets ${from} to ${to}, which are not inside the context` };
}

function unitsBefore(characters: number, text: string): number {
  let units = characters;
  for (const { index } of text.matchAll(/[\u{10000}-\u{10ffff}]/gu)) {
    if (index >= units) break;
    units++;
  }
  return units;
}
