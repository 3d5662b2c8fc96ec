import { formatAnswer, rangeOf, statusOf, unparsed } from '../../core';
import { matching, type Scorer } from '../../grading';

// The official scorer drops every asterisk first. It takes the first match, and one in brackets before any other.
const spelt = (words: string) =>
  Array.from(words, (letter) => letter.replace(/[()]/, '\\$&')).join('\\**');
const ANSWERS = [
  `(?<=${spelt('The correct answer is (')}\\**)[A-D](?=\\**\\))`,
  `(?<=${spelt('The correct answer is ')}\\**)[A-D]`,
].map((source) => new RegExp(source));

export const scorer: Scorer = {
  official(response, { gold }) {
    const letter = ANSWERS.map((pattern) => pattern.exec(response)).find(Boolean);
    if (!letter) return unparsed('The official scorer needs "The correct answer is" and a letter.');

    const score = Number(letter[0] === formatAnswer(gold));
    return { status: statusOf(score), score, extracted: letter[0], found: [rangeOf(letter)] };
  },
  lenient: (response, key) => matching.lenient(response, key),
};
