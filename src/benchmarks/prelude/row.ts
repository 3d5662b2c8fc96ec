import { isObject, without, type Json, type JsonObject, type Recognised } from '../../core';
import { withoutPointZero } from '../../formats';
import { classOf } from './labels';

/** The published name of each column first, then those that result files give it. */
const COLUMNS = {
  id: ['id', 'story_id'],
  title: ['book_name', 'book'],
  character: ['char', 'character'],
  caption: ['caption', 'subject'],
  prequel: ['content', 'backstory'],
  label: ['label', 'ground_truth'],
};

export type Language = 'English' | 'Chinese';

/** A row holds no text: that is its book, which the dataset finds by title. */
export function readRow(record: Json): Recognised | undefined {
  if (!isObject(record)) return undefined;

  const column = (name: keyof typeof COLUMNS) => findColumn(record, COLUMNS[name]);
  const isClaim = column('title') && column('character') && column('prequel');
  const isResult = findColumn(record, ['story_id']) && findColumn(record, ['prediction']);
  if (!isClaim && !isResult) return undefined;

  const read: string[] = [];
  const cell = (name: keyof typeof COLUMNS) => {
    const key = column(name) ?? '';
    read.push(key);
    return textOf(record[key]);
  };
  const [id, label, question] = [cell('id'), cell('label'), cell('prequel')];
  const book = { title: cell('title'), character: cell('character'), caption: cell('caption') };
  const gold = classOf(label);

  return {
    id: withoutPointZero(id) || undefined,
    task: book.title,
    variant: question ? languageOf(question) : undefined,
    text: '',
    sections: [],
    question,
    gold,
    note: label && !gold ? `The label "${label}" is neither consistent nor contradict.` : undefined,
    book: isClaim ? book : undefined,
    fields: without(record, read),
  };
}

/** One Chinese name does not make an English sentence Chinese, nor the reverse. */
export function languageOf(text: string): Language {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return count(/\p{sc=Han}/gu) > count(/\p{sc=Latin}+/gu) ? 'Chinese' : 'English';
}

/** Headers that were typed into a spreadsheet read "Story ID". */
function findColumn(record: JsonObject, names: string[]): string | undefined {
  const keys = Object.keys(record);
  return names
    .map((name) => keys.find((key) => key.toLowerCase().replace(' ', '_') === name))
    .find((key) => key !== undefined);
}

function textOf(value: Json | undefined): string {
  // pandas writes an empty cell as NaN or null.
  if (value === undefined || typeof value === 'object' || value === 'NaN') return '';
  return String(value).replaceAll('\r\n', '\n').trim();
}
