import { rangeOf, type Span } from '../../../core';
import type { Solution, Step } from '../../benchmark';
import type { Task } from './task';

const NEEDLE = /One of the special magic \w+ for ([^:\n]{1,100}?) is:? ([^\n]{1,100}?)\.(?![\w-])/g;

export const needles: Task = {
  family: 'niah',
  question: /What (?:is|are all) the special magic \w+ for ([^?\n]+?)(?: mentioned in [^?\n]*)?\?/g,
  solve,
};

function solve(context: string, [, asked = '']: RegExpExecArray): Solution {
  const keys = keysIn(asked);
  const values = new Map<string, string[]>(keys.map((key) => [key, []]));
  const steps: Step[] = [{ text: `The question asks about ${asked}.` }];
  const spans: Span[] = [];

  for (const needle of context.matchAll(NEEDLE)) {
    const [, key = '', value = ''] = needle;
    const at = rangeOf(needle);
    const wanted = values.get(key);
    if (wanted) {
      wanted.push(value);
      steps.push({ text: `A needle for ${key} gives ${value}.`, at });
    }
    const kind = wanted ? 'evidence' : 'distractor';
    spans.push({ ...at, kind, label: `Needle for ${key}`, source: 'derived' });
  }

  const answer = [...values.values()].flat();
  const missing = keys.find((key) => values.get(key)?.length === 0);
  if (missing === undefined) return { status: 'solved', answer, steps, spans };

  const reason = `The text has no needle for ${missing}.`;
  return { status: 'stuck', reason, guess: answer.length > 0 ? answer : undefined, steps, spans };
}

/** The keys of a question about needles. None for any other question. */
export function keysAskedIn(question: string): string[] {
  return [...question.matchAll(needles.question)].flatMap(([, asked = '']) => keysIn(asked));
}

function keysIn(list: string): string[] {
  return list.split(/,? and |, /);
}
