import * as z from 'zod';
import {
  escapeRegExp,
  isObject,
  rangeOf,
  type Json,
  type JsonObject,
  type Quote,
  type Range,
  type Span,
} from '../../core';
import { NOTE_VERSION } from '../../formats';

const ANCHOR_LENGTH = 1500;

const recordedSchema = z.array(
  z.object({
    text: z.string(),
    start: z.int(),
    label: z.string(),
    tag: z.string().optional(),
    source: z.enum(['given', 'derived']),
  }),
);

/** Finds evidence that is known by its text. `missing` has whatever is not there. */
export function locateQuotes(text: string, quotes: Quote[]): { spans: Span[]; missing: string[] } {
  const spans: Span[] = [];
  const missing: string[] = [];

  for (const { text: quoted, start, ...about } of quotes) {
    const isWhereRecorded = start !== undefined && start >= 0 && text.startsWith(quoted, start);
    const range = isWhereRecorded ? { start, end: start + quoted.length } : findQuote(text, quoted);
    if (range) spans.push({ ...range, ...about, kind: 'evidence' });
    else missing.push(`${about.label}: ${quoted}`);
  }
  return { spans, missing };
}

/** The note by which a row that we made records its evidence. */
export function noteOfSpans(text: string, spans: Span[]): JsonObject {
  const recorded = spans.map(({ start, end, label, tag, source }) => {
    return { start, end, label, ...(tag && { tag }), source, text: text.slice(start, end) };
  });
  return { version: NOTE_VERSION, spans: recorded };
}

export function recordedQuotes(record: Json): Quote[] | undefined {
  const note = isObject(record) ? record.needlepoint : undefined;
  return isObject(note) ? recordedSchema.safeParse(note.spans).data : undefined;
}

/** White space may differ in any way. A long quote is found by its two ends, to keep the pattern small. */
function findQuote(text: string, quote: string): Range | undefined {
  const trimmed = quote.trim();
  const exact = text.indexOf(trimmed);
  if (trimmed === '') return undefined;
  if (exact !== -1) return { start: exact, end: exact + trimmed.length };

  const letters = trimmed.replace(/\s+/g, '');
  const head = findLetters(text, letters.slice(0, ANCHOR_LENGTH), 0);
  if (!head || letters.length <= ANCHOR_LENGTH) return head;

  const tail = findLetters(text, letters.slice(-ANCHOR_LENGTH), head.start);
  const range = tail && { start: head.start, end: tail.end };
  return range && text.slice(range.start, range.end).replace(/\s+/g, '') === letters
    ? range
    : undefined;
}

function findLetters(text: string, letters: string, from: number): Range | undefined {
  const escaped = letters.split('').map(escapeRegExp);
  const pattern = new RegExp(escaped.join('\\s*'), 'g');
  pattern.lastIndex = from;

  const match = pattern.exec(text);
  return match ? rangeOf(match) : undefined;
}
