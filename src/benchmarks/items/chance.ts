import { formatAnswer, type Item } from '../../core';
import { benchmarkNamed } from '../registry';

const OPEN_ANSWER = 0.01;

/** How likely a blind guess at an item is to be right. Where that is not known, it errs high. */
export function chanceOf(item: Item): number {
  const { choices = [], gold = '' } = item;
  if (choices.length > 1) return 1 / choices.length;
  // Where the count is none or one, the question is in effect one of yes or no.
  if (typeof gold === 'boolean' || /^(?:true|false|0|1)$/i.test(formatAnswer(gold))) return 1 / 2;
  return (
    benchmarkNamed(item.benchmark).grading?.chanceOf?.(item) ??
    (/^-?\d$/.test(formatAnswer(gold)) ? 0.1 : OPEN_ANSWER)
  );
}
