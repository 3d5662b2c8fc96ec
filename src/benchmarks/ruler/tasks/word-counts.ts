import { endOfLastMatch, rangeOf, type Range, type Span } from '../../../core';
import { stuck, type Solution } from '../../benchmark';
import type { Task } from './task';

interface Occurrence extends Range {
  word: string;
}

const LIST_ENTRY = /(?<!\S)(\d+)\. ([^\d\n]+?)(?= \d+\. |\s*\n|\s*Question:|\s*$)/g;
const CODED_WORDS_ASKED = 3;

export const commonWords: Task = {
  family: 'cwe',
  question: /What are the (\d+) most common words in the above list\?/g,
  solve: (context, [, count]) => mostFrequent(lastNumberedList(context), Number(count)),
};

export const frequentWords: Task = {
  family: 'fwe',
  question: /What are the three most frequently appeared words[^?\n]*\?/g,
  solve: (context) => mostFrequent(codedWords(context), CODED_WORDS_ASKED),
};

/** A worked example and its answer are numbered lists too, so each "1." starts afresh. */
function lastNumberedList(context: string): Occurrence[] {
  let list: Occurrence[] = [];
  for (const entry of context.matchAll(LIST_ENTRY)) {
    const [, number, word = ''] = entry;
    if (number === '1') list = [];
    list.push({ ...rangeOf(entry), word });
  }
  return list;
}

/** The words between the instruction, which ends "… coded words.", and the question. */
function codedWords(context: string): Occurrence[] {
  const start = endOfLastMatch(context, /coded words\./g) ?? 0;
  const question = context.lastIndexOf('Question:');

  const coded = context.slice(start, question < start ? undefined : question);
  return [...coded.matchAll(/[a-z]+/g)].map((word) => ({ ...rangeOf(word, start), word: word[0] }));
}

function mostFrequent(occurrences: Occurrence[], wanted: number): Solution {
  const counts = new Map<string, number>();
  for (const { word } of occurrences) counts.set(word, (counts.get(word) ?? 0) + 1);
  if (counts.size < wanted) return stuck(`The text has fewer than ${wanted} different words.`);

  const ranking = [...counts].sort(([, a], [, b]) => b - a);
  const top = new Map(ranking.slice(0, wanted));
  const answer = [...top.keys()];
  const steps = [...top].map(([word, count]) => ({ text: `"${word}" occurs ${count} times.` }));
  const spans = occurrences
    .filter(({ word }) => top.has(word))
    .map(({ start, end, word }): Span => {
      return { start, end, kind: 'evidence', label: word, source: 'derived' };
    });

  const isTied = ranking[wanted]?.[1] === ranking[wanted - 1]?.[1];
  if (!isTied) return { status: 'solved', answer, steps, spans };
  return { status: 'stuck', reason: `Words tie for place ${wanted}.`, guess: answer, steps, spans };
}
