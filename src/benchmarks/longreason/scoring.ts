import { endOfLastMatch } from '../../files/regexp';
import type { Scorer } from '../benchmark';
import { findDeclaredAnswer } from '../declared-answer';
import { formatAnswer, type Answer, type Range } from '../item';
import { statusOf, unparsed, type Verdict } from '../verdict';

const MARKER = /the answer is\s*/gi;
/** A letter that stands alone, after any colon, brackets, emphasis, box or the word "option". */
const DRESSED_LETTER =
  /^(?:[\s:：*_`$"'“‘([{]|\\[([]|\\(?:boxed|text\w*|math\w+)\s*\{|[Oo]ption\b)*(?:([A-E])(?![\p{L}\p{N}])|([a-e])(?![\p{L}\p{N}]| +\p{L}))/du;
const SECOND_LETTER = /^\W*(?:or|and|\/)\W*[A-E]\b/;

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
      const rest = response.slice(start, start + 200);
      const indices = DRESSED_LETTER.exec(rest)?.indices;
      const [from, to] = indices?.[1] ?? indices?.[2] ?? [];
      if (from === undefined || to === undefined || SECOND_LETTER.test(rest.slice(to))) continue;
      return judge(
        rest.slice(from, to).toUpperCase(),
        { start: start + from, end: start + to },
        gold,
      );
    }
    return unparsed('The response declares no option.');
  },
};

function judge(letter: string, at: Range, gold: Answer): Verdict {
  const score = Number(letter === formatAnswer(gold).trim().toUpperCase());
  return { status: statusOf(score), score, extracted: letter, found: [at] };
}
