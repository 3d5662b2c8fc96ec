import type { Cue } from '../../benchmarks';
import { plainly, termsOf } from './terms';

const SHORT_SPAN = 6;
const LONGEST_SPAN = 20_000;
const PHRASE_WORDS = 4;
const PHRASE_CHARACTERS = 7;
const NO_NAMES = new Set(
  'the this that these when only after before then there they however each while'.split(' '),
);

/**
 * Cues for spans of a benchmark that has none of its own. A short span is known by all its words. A
 * passage is known by any of its phrases, quantities or sets of names that neither the question nor
 * another passage has.
 */
export function wordingCues(passages: string[], question: string): Cue[][] {
  const asked = ` ${termsOf(question).join(' ')} `;
  const phrases = passages.map((passage) => phrasesOf(passage.slice(0, LONGEST_SPAN)));
  const holders = new Map<string, number>();
  for (const phrase of phrases.flat()) holders.set(phrase, (holders.get(phrase) ?? 0) + 1);
  const isOwn = (phrase: string) =>
    holders.get(phrase) === 1 && !asked.includes(` ${termsOf(phrase).join(' ')} `);

  return passages.map((passage, at) => {
    const words = wordsOf(passage.replace(/ \([^()]*\)$/, ''));
    if (words.length <= SHORT_SPAN)
      return words.length > 0 ? [{ groups: words.map((word) => [word]) }] : [];

    const own = (phrases[at] ?? []).filter(isOwn);
    return [{ groups: [own] }, ...namesIn(passage.slice(0, LONGEST_SPAN), asked)];
  });
}

export function isShort(passage: string): boolean {
  return passage.length < 200 && wordsOf(passage.replace(/ \([^()]*\)$/, '')).length <= SHORT_SPAN;
}

/** Runs of words with some substance, each number with the word after it, and each long number by itself. */
function phrasesOf(passage: string): string[] {
  const words = wordsOf(plainly(passage));
  const length = /\p{sc=Han}/u.test(passage) ? PHRASE_CHARACTERS : PHRASE_WORDS;
  const hasSubstance = (word: string) => word.length > 4 || /[\d\p{sc=Han}]/u.test(word);

  const phrases = words.flatMap((word, at) => {
    const run = words.slice(at, at + length);
    const next = words[at + 1] ?? '';
    return [
      run.length === length && run.filter(hasSubstance).length > 1 && run.join(' '),
      /^\d/.test(word) && next.length > 3 && `${word} ${next}`,
      /\d{5}/.test(word) && word,
    ];
  });
  return [...new Set(phrases.filter((phrase) => phrase !== false))];
}

/** The names that one sentence brings together, where there are two or more. */
function namesIn(passage: string, asked: string): Cue[] {
  const isName = (word: string) =>
    /^\p{Lu}\p{Ll}{2}/u.test(word) &&
    !NO_NAMES.has(word.toLowerCase()) &&
    !asked.includes(` ${termsOf(word).join(' ')} `);

  return passage
    .split(/[.?!]\s/)
    .map((sentence) => [...new Set(wordsOf(sentence).filter(isName))])
    .filter((names) => names.length > 1)
    .map((names) => ({ groups: names.map((name) => [name]) }));
}

function wordsOf(text: string): string[] {
  return text.match(/\d+(?:[.,]\d+)+|\p{sc=Han}|(?:(?!\p{sc=Han})[\p{L}\p{N}])+/gu) ?? [];
}
