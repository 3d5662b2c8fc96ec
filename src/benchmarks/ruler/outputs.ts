import {
  lastMatch,
  rangeOf,
  stripRange,
  type Answer,
  type Item,
  type Range,
  type Span,
} from '../../core';
import { literally } from '../kit/occurrences';
import { isQuestionAnswering } from './tasks';

const SENTENCE_REACH = 400;
const MAX_GUESSES = 20;

/**
 * The sentences that hold an output, for rows that no solver reads. An output that was planted
 * once marks its needle for certain. A word that merely occurs in a document is a guess.
 */
export function locateOutputs({ text, gold, task }: Item): Span[] {
  const spans = new Map<number, Span>();

  for (const output of outputsOf(gold ?? [])) {
    const hits = [...text.matchAll(literally(output, 'whole'))];
    if (hits.length > MAX_GUESSES || /^(?:yes|no|)$/i.test(output.trim())) continue;

    const source = hits.length === 1 && !isQuestionAnswering(task) ? 'given' : 'guessed';
    for (const hit of hits) {
      const sentence = sentenceAround(text, rangeOf(hit));
      spans.set(sentence.start, {
        ...sentence,
        kind: 'evidence',
        label: `Holds ${output}`,
        source,
      });
    }
  }
  return [...spans.values()];
}

export function outputsOf(gold: Answer): string[] {
  return [gold].flat().map(String);
}

function sentenceAround(text: string, { start, end }: Range): Range {
  const from = Math.max(0, start - SENTENCE_REACH);
  const opening = lastMatch(text.slice(from, start), /[.?!]\s|[。\n]/g);
  const closing = /[.?!](?!\S)|[。\n]|$/.exec(text.slice(end, end + SENTENCE_REACH));

  return stripRange(text, {
    start: opening ? rangeOf(opening, from).end : from,
    end: closing ? rangeOf(closing, end).end : end,
  });
}
