import {
  endOfLastMatch,
  rangeOf,
  statusOf,
  unparsed,
  type Answer,
  type Range,
  type Verdict,
} from '../../core';
import { afterThinking, findDeclaredAnswer, type Scorer, type TaskScore } from '../../grading';
import { CLASSES, classOf, type Class } from './labels';

const MARKER = /(?:answer|答案|回答)\**\s*[:：][\s*]*/gi;
const WORD = /^(?:consistent\b|contradict\w*|一致|矛盾)/i;
const ANY_WORD =
  /\b(?:not\W+)?(?:in)?consistent\b|\b(?:(?:not|no)\W+)?contradict\w*|[不无]?(?:一致|矛盾)/gi;
const NEGATION = /^(?:no|不|无)/i;
const SECOND_WORD = /^\W*(?:or|或者?|\/)\W*(?:consistent|contradict|一致|矛盾)/i;
/** A prediction column, or a response that is nothing but the label. */
const BARE = /^\s*(?:[01](?:\.0+)?|true|false|(?:in)?consistent|contradict|不?一致|矛盾)\s*$/i;
const CLOSING_LENGTH = 80;

export const scorer: Scorer = {
  // No official code is known, and nobody would score what a model only thought.
  official: (response, { gold }) => afterThinking(response, (said) => readStrictly(said, gold)),

  lenient(response, { gold }) {
    const lastLine = response.trimEnd().lastIndexOf('\n') + 1;
    const start =
      endOfLastMatch(response, MARKER) ?? findDeclaredAnswer(response)?.start ?? lastLine;
    const [line = ''] = response.slice(start).split('\n', 1);
    const words =
      start === lastLine && line.length > CLOSING_LENGTH ? [] : [...line.matchAll(ANY_WORD)];

    const [first] = words;
    if (!first || new Set(words.map(([word]) => meaningOf(word))).size > 1) {
      return unparsed('The response declares no one label.');
    }
    return judge(meaningOf(first[0]), rangeOf(first, start), gold);
  },

  headline: {
    name: 'Macro-F1',
    of(scores) {
      const each = CLASSES.flatMap((name) => f1Of(name, scores) ?? []);
      return each.reduce((sum, f1) => sum + f1, 0) / each.length;
    },
  },

  metrics(scores) {
    const [consistent, contradict] = CLASSES.map((name) => f1Of(name, scores));
    return {
      ...(consistent !== undefined && { f1Consistent: consistent }),
      ...(contradict !== undefined && { f1Contradict: contradict }),
      accuracy: scores.filter(({ score }) => score === 1).length / scores.length,
    };
  },
};

function readStrictly(said: string, gold: Answer): Verdict {
  if (BARE.test(said.normalize('NFKC')))
    return judge(classOf(said), { start: 0, end: said.length }, gold);

  const start = endOfLastMatch(said, MARKER);
  if (start === undefined) return unparsed('The response has no "Answer:".');

  const word = WORD.exec(said.slice(start, start + CLOSING_LENGTH))?.[0] ?? '';
  const end = start + word.length;
  const isOne = !SECOND_WORD.test(said.slice(end, end + CLOSING_LENGTH));
  return judge(isOne ? classOf(word) : undefined, { start, end }, gold);
}

/** An attempt without an answer predicts neither class. Nothing for a class that never occurs. */
function f1Of(name: Class, scores: TaskScore[]): number | undefined {
  const actual = scores.filter(({ gold }) => gold === name);
  const hits = actual.filter(({ score }) => score === 1).length;
  const alarms = scores.filter(({ gold, status }) => gold !== name && status === 'wrong').length;
  return actual.length + alarms === 0 ? undefined : (2 * hits) / (actual.length + hits + alarms);
}

function meaningOf(word: string): Class {
  const saysConsistent = /(?<!in)consistent|一致/i.test(word);
  return saysConsistent === NEGATION.test(word) ? 'contradict' : 'consistent';
}

function judge(predicted: Class | undefined, at: Range, gold: Answer): Verdict {
  if (!predicted) return unparsed('"Answer:" is not followed by Consistent or by Contradict.');

  const score = Number(predicted === gold);
  return { status: statusOf(score), score, extracted: predicted, found: [at] };
}
