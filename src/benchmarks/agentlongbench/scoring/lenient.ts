import { lastMatch, rangeOf, stripRange, type Answer, type Range } from '../../../core';
import { findDeclaredAnswer, notRuledOut, numeralsIn } from '../../../grading';
import type { Kind } from './kinds';
import { findTaggedAnswer, parseBoolean, parseList, splitNames } from './official';

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(
  ' ',
);
const NOTHING = /^(?:none|nothing|empty|no names?|∅|\{\}|\[\])?\.?$/i;
const BARE_LENGTH = 60;

/** The answer in tags; or else after a tag that was never closed, after "the answer is", or alone. */
export function findAnswer(response: string): Range | undefined {
  const opening = lastMatch(response, /<answer>/gi);
  const unclosed =
    opening && stripRange(response, { start: rangeOf(opening).end, end: response.length });
  const whole = stripRange(response, { start: 0, end: response.length });
  const isBare =
    whole.end > whole.start &&
    whole.end - whole.start <= BARE_LENGTH &&
    !/answer|\n/i.test(response.trim());

  return (
    findTaggedAnswer(response) ??
    unclosed ??
    findDeclaredAnswer(response) ??
    (isBare ? whole : undefined)
  );
}

/** `asksForRound` tells whether "round 12" in the text is the answer, or only says where it was. */
export function parseLeniently(kind: Kind, marked: string, asksForRound: boolean): Answer | null {
  const text = marked.replace(/[*`$]/g, '').trim();

  switch (kind) {
    case 'number':
      return parseNumber(text, asksForRound);
    case 'boolean': {
      const opening = /^\W*(?:(yes|yep|true)|no|nope|false)\b/i.exec(text);
      return opening ? opening[1] !== undefined : parseBoolean(text);
    }
    case 'intersection_list':
      return NOTHING.test(text) ? [] : parseNames(text);
    case 'list':
      return text === '' ? null : parseNames(text);
    case 'final_answer':
      return (
        text
          .replace(/^(?:it|the \S+(?: \S+)?)(?: is|['’]s):? /i, '')
          .replace(/ \(#\w+\)\.?$/, '') || null
      );
  }
}

/** Letters and digits only, without accents, and a masked id without its leading zeros. */
export function lenientName(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace('♀', 'f')
    .replace('♂', 'm')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+(?=\d+$)/, '');
}

/** The one number that is left once asides are set aside. Two would be a hedge. */
function parseNumber(text: string, asksForRound: boolean): number | null {
  const rounds = [...text.matchAll(/\bround #?(\d[\d,]*)/gi)];
  if (asksForRound && rounds.length === 1) return Number(rounds[0]?.[1]?.replaceAll(',', ''));

  const words = text
    .slice(text.lastIndexOf('=') + 1)
    .replace(/(?!^)\([^()]*\)|\brounds? #?\d+(?: and \d+)?/gi, ' ')
    .toLowerCase()
    .replace(/[a-z]+/g, (word) => {
      const spelt = { none: 0, once: 1, twice: 2 }[word] ?? NUMBER_WORDS.indexOf(word);
      return typeof spelt === 'number' && spelt !== -1 ? String(spelt) : word;
    });

  const numerals = numeralsIn(words).filter(({ start }) => !/[\w.]/.test(words[start - 1] ?? ''));
  const [number, another] = notRuledOut(numerals, words);
  return number === undefined || another !== undefined ? null : number.value;
}

function parseNames(text: string): string[] {
  const names = parseList(text) ?? splitNames(text.replace(/^[[({]|[\])}]\.?$/g, ''));
  return names.map((name) => name.replace(/^(?:\d+[.)]|[-•])\s+/, ''));
}
