import { escapeRegExp, rangeOf, type Item, type Span } from '../../core';

const MIN_SURNAME = 4;
const LETTER = String.raw`[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]`;

/** Where the book has one of the character's names. Namesakes are not told apart, so these are guesses. */
export function findMentions({ text, book }: Item): Span[] {
  const names = namesIn(book?.character ?? '');
  if (names.length === 0) return [];

  const pattern = new RegExp(`(?:${names.map(patternOf).join('|')})`, 'gu');
  return [...text.matchAll(pattern)].map((match) => ({
    ...rangeOf(match),
    kind: 'mention',
    label: match[0].replace(/\s+/g, ' '),
    source: 'guessed',
  }));
}

/** "Tom Ayrton/Ben Joyce" goes by either whole name and by either surname. The longest come first. */
function namesIn(character: string): string[] {
  const whole = character.split(/[/,;()（）、，]/).map((name) => name.trim());
  const surnames = whole
    .map((name) => name.split(/\s+/).at(-1) ?? '')
    .filter((name) => name.length >= MIN_SURNAME && /^\p{Lu}/u.test(name));

  const names = [...whole, ...surnames].flatMap((name) => [name, name.toUpperCase()]);
  return [...new Set(names)].filter(Boolean).sort((a, b) => b.length - a.length);
}

/** A name may be wrapped over two lines. One in an alphabet must not be part of a longer word. */
function patternOf(name: string): string {
  const literal = escapeRegExp(name).replace(/['’]/g, "['’]").replace(/\s+/g, '\\s+');
  const isAlphabetic = new RegExp(LETTER, 'u').test(name);
  return isAlphabetic ? `${literal}(?<!${LETTER}${literal})(?!${LETTER})` : literal;
}
