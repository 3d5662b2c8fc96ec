import {
  endOfLastMatch,
  formatAnswer,
  rangeOf,
  statusOf,
  unparsed,
  type Answer,
  type Range,
  type Verdict,
} from '../../core';
import { findDeclaredAnswer, pickedOption, type Scorer } from '../../grading';

const MARKER = /the answer is\s*/gi;
/** A small letter counts only where it stands first, and is no article. */
const SMALL_LETTER = /(?<=^[\s:：*_`$"'“‘([{]*(?:option )?)[a-e](?![\p{L}\p{N}]| +\p{L})/u;

export const scorer: Scorer = {
  official(response, { gold }) {
    const start = endOfLastMatch(response, MARKER);
    if (start === undefined)
      return unparsed('The official scorer needs "the answer is", and did not find it.');

    const [character = ''] = response.slice(start, start + 2);
    if (/[A-E]/.test(character)) return judge(character, { start, end: start + 1 }, gold);

    const reason = `The official scorer takes the first character after "the answer is", and "${character}" is no option.`;
    return { ...unparsed(reason), extracted: character || null };
  },

  lenient(response, { gold }) {
    const isBare = response.trim().length <= 8;
    const starts = [
      endOfLastMatch(response, MARKER),
      findDeclaredAnswer(response)?.start,
      isBare ? 0 : undefined,
    ];

    for (const start of starts.filter((each) => each !== undefined)) {
      const [line = ''] = /^\W*.*/.exec(response.slice(start, start + 200)) ?? [];
      const small = SMALL_LETTER.exec(line);
      const at = pickedOption(line) ?? (small && rangeOf(small));
      if (!at) continue;
      const letter = line.slice(at.start, at.end).toUpperCase();
      return judge(letter, { start: start + at.start, end: start + at.end }, gold);
    }
    return unparsed('The response declares no option.');
  },
};

function judge(letter: string, at: Range, gold: Answer): Verdict {
  const score = Number(letter === formatAnswer(gold).trim().toUpperCase());
  return { status: statusOf(score), score, extracted: letter, found: [at] };
}
