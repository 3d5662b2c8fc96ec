import {
  formatAnswer,
  stripRange,
  type Item,
  type Part,
  type Range,
  type Span,
} from '../../../core';
import { cutIntoPieces, PARAGRAPH } from '../../kit/assembly/pieces';
import type { Located } from '../../kit/generation';
import type { Parts, Task } from '../task';
import { generator } from './generator';

const PAIRS = [1, 2, 3];

export const sarcTriples: Task = {
  name: 'bbeh_sarc_triples',
  questionIn: (text) => (findPairs(text) ? 'Which of the three replies are sarcastic?' : undefined),
  locate: locatePairs,
  parts: comparePairs,
  takeApart,
  generator,
};

function locatePairs({ text, gold }: Item): Span[] {
  const labels = labelsIn(formatAnswer(gold ?? ''));
  return (findPairs(text) ?? []).map((pair, at) => ({
    ...pair,
    kind: 'evidence',
    label: labels?.[at] ? `Pair ${at + 1} · gold: ${labels[at]}` : `Pair ${at + 1}`,
    source: 'given',
  }));
}

/** The pairs are numbered, so they keep their order. Only a corpus can make room between them. */
function takeApart({ item: { text }, spans }: Located): Parts {
  const context = { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
  return {
    before: text.slice(0, context.start),
    after: text.slice(context.end),
    unit: PARAGRAPH,
    pieces: cutIntoPieces(text, context, spans, PARAGRAPH),
    isOrdered: true,
    more: { from: 'corpus', admits: (passage) => !/^(?:POST|REPLY) ?\d/.test(passage) },
  };
}

function comparePairs(extracted: string | null, gold: string): Part[] {
  const predictions = labelsIn(extracted ?? '');
  return (labelsIn(gold) ?? []).map((label, at) => {
    const predicted = predictions?.[at] ?? null;
    return { label: `Pair ${at + 1}`, gold: label, predicted, correct: predicted === label };
  });
}

function findPairs(text: string): Range[] | undefined {
  const heading = /^(POST|REPLY) ?(\d):/gm;
  const next = (word: string, pair: number) => {
    for (let match = heading.exec(text); match; match = heading.exec(text)) {
      if (match[1] === word && Number(match[2]) === pair) return match.index;
    }
    return undefined;
  };

  const starts: number[] = [];
  let lastReply = 0;
  for (const pair of PAIRS) {
    const post = next('POST', pair);
    const reply = post === undefined ? undefined : next('REPLY', pair);
    if (post === undefined || reply === undefined) return undefined;
    starts.push(post);
    lastReply = reply;
  }

  // A prompt may go on after the last reply, with instructions of its own.
  const blankLine = text.indexOf('\n\n', lastReply);
  const end = blankLine === -1 ? text.length : blankLine;
  return starts.map((start, at) => stripRange(text, { start, end: starts[at + 1] ?? end }));
}

function labelsIn(answer: string): string[] | undefined {
  const digits = /^\W*([01])\W+([01])\W+([01])\W*$/.exec(answer)?.slice(1);
  return digits?.map((digit) => (digit === '1' ? 'sarcastic' : 'not sarcastic'));
}
