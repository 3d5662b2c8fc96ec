import * as z from 'zod';
import { rangeOf, type Range } from '../../core';
import { scalarText } from '../../formats';

export interface ToolResult extends Range {
  /** One list when concise; one for each section when verbose. */
  lists: NameList[];
  /** Whether the lists are a verbose result's, whose intersection the row does not show. */
  hidesIntersection: boolean;
}

export interface NameList extends Range {
  /** Such as "the Type list". */
  title: string;
  names: string[];
}

// Checked by hand first: a 4M-token row has a million names, and nearly all lists are plain.
const names = z.union([
  z.custom<string[]>(
    (list) => Array.isArray(list) && list.every((name) => typeof name === 'string'),
  ),
  z.array(scalarText),
]);
const resultSchema = z.object({
  intersection: names.optional(),
  per_section: z.array(z.object({ section: z.string().optional(), candidates: names })).optional(),
});

const LIST_OPENING = /"(intersection|candidates)"\s*:\s*\[/g;
const ENTRY = /\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,\]]+))\s*,?/dy;

/** Nothing if the message is cut short, or is not a result of either tool. */
export function readToolResult(text: string, message: Range): ToolResult | undefined {
  const content = text.slice(message.start, message.end);
  const { intersection, per_section: sections } = parse(content) ?? {};
  if (!intersection && !sections) return undefined;

  const unplaced = [...(sections ?? [])];
  const openings = [...content.matchAll(LIST_OPENING)];
  const lists = openings.map((opening, at) => {
    const section = opening[1] === 'candidates' ? unplaced.shift() : undefined;
    const start = rangeOf(opening, message.start).end - 1;
    return {
      start,
      end: endOfList(text, start),
      title: section ? `the ${section.section ?? `no. ${at + 1}`} list` : 'the list',
      names: section?.candidates ?? intersection ?? [],
    };
  });
  return { ...message, lists, hidesIntersection: !intersection };
}

/** Where the entry at an index of a list stands, without its quotes. */
export function placeOfEntry(text: string, list: NameList, index: number): Range {
  ENTRY.lastIndex = list.start + 1;
  for (let skipped = 0; skipped < index; skipped++) ENTRY.test(text);

  const indices = ENTRY.exec(text)?.indices;
  const [start, end] = indices?.[1] ?? indices?.[2] ?? [list.start, list.end];
  return { start, end };
}

function endOfList(text: string, start: number): number {
  let end = start + 1;
  for (ENTRY.lastIndex = end; ENTRY.test(text);) end = ENTRY.lastIndex;
  return text.indexOf(']', end) + 1;
}

function parse(content: string): z.infer<typeof resultSchema> | undefined {
  try {
    return resultSchema.parse(JSON.parse(content));
  } catch {
    return undefined;
  }
}
