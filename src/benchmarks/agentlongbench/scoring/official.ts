import {
  asciiDigits,
  lastMatch,
  literalList,
  rangeOf,
  strip,
  stripRange,
  type Answer,
  type Range,
} from '../../../core';
import type { QuestionType } from '../question-types';
import { kindOf, type Kind } from './kinds';

/** What stands in the last pair of answer tags, trimmed. */
export function findTaggedAnswer(response: string): Range | undefined {
  // Without the closing tag in sight, each opening one would be scanned to the end of the text.
  const closed = response.slice(
    0,
    response.toLowerCase().lastIndexOf('</answer>') + '</answer>'.length,
  );
  const match = lastMatch(closed, /<answer>[^]*?<\/answer>/gi);
  if (!match) return undefined;

  const { start, end } = rangeOf(match);
  return stripRange(response, { start: start + '<answer>'.length, end: end - '</answer>'.length });
}

/** The official reading of what stood in the tags. `text` is undefined where there were none. */
export function parseOfficially(kind: Kind, text: string | undefined): Answer | null {
  if (kind === 'intersection_list') return parseList(text ?? '') ?? splitNames(text ?? '');
  if (!text) return null;

  switch (kind) {
    case 'number':
      return toInteger(
        asciiDigits(text)
          .match(/-?\d[\d,]*(?:\.\d+)?/g)
          ?.at(-1),
      );
    case 'boolean':
      return parseBoolean(text);
    case 'list':
      return parsePair(text);
    case 'final_answer':
      return text;
  }
}

/** The official score. `normalise` is how two names are compared. */
export function compare(
  kind: Kind,
  prediction: Answer | null,
  gold: Answer,
  normalise: (name: string) => string,
): number {
  if (kind === 'intersection_list')
    return f1(asSet(prediction).map(normalise), asSet(gold).map(normalise));
  if (prediction === null) return 0;

  switch (kind) {
    case 'number':
      return Number(asNumber(gold) !== null && asNumber(prediction) === asNumber(gold));
    case 'boolean':
      return Number(asBoolean(gold) !== null && asBoolean(prediction) === asBoolean(gold));
    case 'list':
      return comparePairs(asPair(prediction).map(normalise), asPair(gold).map(normalise));
    case 'final_answer':
      return Number(normalise(String(prediction)) === normalise(String(gold)));
  }
}

/** Sets are compared as they are written, and other names without case or punctuation. */
export function officialNormaliser(kind: Kind, isMasked: boolean): (name: string) => string {
  if (kind === 'intersection_list') return (name) => name;
  return (name) =>
    strip(name)
      .toLowerCase()
      .replace(isMasked ? /[ '"._-]/g : /[ '".-]/g, '');
}

/** Whether the official scorer would give a derived answer full marks. */
export function agreesWithGold(type: QuestionType, derived: Answer, gold: Answer): boolean {
  const kind = kindOf(type, Array.isArray(derived));
  return compare(kind, derived, gold, officialNormaliser(kind, true)) === 1;
}

export const NEGATION = wholeWord("no|false|not|doesn't|none|neither");
const AFFIRMATION = wholeWord('yes|true|contains?|appears?|does|both');
const SEPARATOR = new RegExp(`${wholeWord('and').source}|[,;|\\n]`, 'iu');

export function parseBoolean(text: string): boolean | null {
  if (NEGATION.test(text)) return false;
  if (AFFIRMATION.test(text)) return true;

  const number = toInteger(/-?\d[\d,]*/.exec(asciiDigits(text))?.[0]);
  return number === null ? null : number > 0;
}

function parsePair(text: string): string[] | null {
  const list = parseList(text) ?? [];
  if (list.length >= 2) return list;

  // Meant for "1. Name", this also eats a masked id, unless a space stands before it.
  const names = tidy(text.split(SEPARATOR).map((piece) => piece.replace(/^\p{Nd}+\.?\s*/u, '')));
  return names.length > 0 ? names : null;
}

export function parseList(text: string): string[] | undefined {
  const list = literalList(text);
  return list && tidy(list);
}

export function splitNames(text: string): string[] {
  return tidy(text.split(SEPARATOR));
}

function tidy(names: string[]): string[] {
  return names.map(strip).filter(Boolean);
}

function toInteger(digits: string | undefined): number | null {
  // Adding 0 turns -0 into 0.
  return digits === undefined ? null : Math.trunc(Number(digits.replaceAll(',', ''))) + 0;
}

function comparePairs(prediction: string[], gold: string[]): number {
  if (gold.length !== 2 || prediction[0] !== gold[0]) return 0;
  if (prediction.length === 1) return 0.5;
  return Number(prediction.length === 2 && prediction[1] === gold[1]);
}

function f1(prediction: string[], gold: string[]): number {
  const [predicted, wanted] = [new Set(prediction), new Set(gold)];
  if (predicted.size + wanted.size === 0) return 1;

  const shared = [...predicted].filter((name) => wanted.has(name)).length;
  const [precision, recall] = [shared / predicted.size, shared / wanted.size];
  return shared === 0 ? 0 : (2 * precision * recall) / (precision + recall);
}

// Gold and stored predictions are not always of the type that the question takes.

function asNumber(answer: Answer): number | null {
  return toInteger(
    /-?\d+(?:\.\d+)?/.exec(String(typeof answer === 'boolean' ? Number(answer) : answer))?.[0],
  );
}

function asBoolean(answer: Answer): boolean | null {
  if (typeof answer === 'number') return answer > 0;
  if (/yes|true|1/i.test(String(answer))) return true;
  return /no|false|0/i.test(String(answer)) ? false : null;
}

function asPair(answer: Answer): string[] {
  if (Array.isArray(answer)) return answer;
  const names = String(answer)
    .replace(/^[[({]+|[\])}]+$/g, '')
    .split(/[,;]|\s+and\s+/i);
  return names.length >= 2 ? names : [];
}

function asSet(answer: Answer | null): string[] {
  return tidy(Array.isArray(answer) ? answer : String(answer ?? '').split(/[\s,]/));
}

/** Python's `\b` knows every script's letters. */
function wholeWord(words: string): RegExp {
  return new RegExp(`(?<![\\p{L}\\p{N}_])(?:${words})(?![\\p{L}\\p{N}_])`, 'iu');
}
