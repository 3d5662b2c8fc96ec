import type { JsonObject } from '../../../core';
import { scalarText } from '../../../formats';
import { QUESTION_TYPES, roundFieldsOf, type QuestionType } from '../question-types';

// Questions have several paraphrases, so the fields decide and the wording is only a fallback.

const ROUNDS = /\brounds? #?(\d+)(?:(?: and|,) #?(\d+)\b)?/gi;

/** The rounds that a question names. Nothing if it does not name as many as its type needs. */
export function askedRounds(
  type: QuestionType,
  isVerbose: boolean,
  given: JsonObject,
): number[] | undefined {
  const fields = roundFieldsOf(type, isVerbose);
  const stated = fields.map((field) => Number(scalarText.safeParse(given[field]).data));
  if (stated.every(Number.isInteger)) return stated;

  const worded = [...wordingOf(given).matchAll(ROUNDS)].flatMap((match) =>
    match.slice(1).filter(Boolean),
  );
  return worded.length === fields.length ? worded.map(Number) : undefined;
}

/** The name or value that a question is about. `known` gives those that the wording may hold. */
export function askedTarget(
  type: QuestionType,
  given: JsonObject,
  known: () => string[],
): string | undefined {
  const field = given[QUESTION_TYPES[type].target ?? ''];
  // A masked name is four digits, and loses its zeros in an export that takes it for a number.
  if (typeof field === 'number' && type !== 'count_frequency_env')
    return String(field).padStart(4, '0');

  const stated = scalarText.safeParse(field).data;
  if (stated !== undefined) return stated;

  const wording = wordingOf(given).replace(ROUNDS, '');
  const quoted = /(?<!\S)["'“](.+?)["'”](?![\p{L}\p{N}])/u.exec(wording)?.[1];
  const mentioned = () => [...new Set(known())].filter((name) => holdsWhole(wording, name));
  return quoted ?? mentioned().toSorted((a, b) => b.length - a.length)[0];
}

function holdsWhole(wording: string, name: string): boolean {
  const at = wording.indexOf(name);
  return (
    at !== -1 && !/[\p{L}\p{N}-]/u.test(wording.charAt(at - 1) + wording.charAt(at + name.length))
  );
}

function wordingOf({ question }: JsonObject): string {
  return typeof question === 'string' ? question : '';
}
