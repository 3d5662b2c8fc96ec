import type { Item, Quote, Span } from '../../core';
import { PARAGRAPH, splitRange, splitText } from '../kit/assembly/pieces';
import { backgroundOf } from './anatomy';

const MAX_GUESSES = 6;
/** How near a paragraph's score must come to the best one's. */
const MIN_SHARE_OF_BEST = 0.5;
/** A word in more of the paragraphs than this says nothing about which are clues. */
const MAX_SHARE_WITH_WORD = 0.25;

/** Rare in prose, but in every inquiry. */
const QUESTION_WORDS = 'what which when where whom whose does many much following'.split(' ');

/** The clues of a row whose background is nothing else: its paragraphs. */
export function cluesIn(item: Pick<Item, 'text' | 'sections' | 'quotes'>): Quote[] {
  const { start = 0, end = 0 } = backgroundOf(item) ?? {};
  return item.quotes ?? quotesOf(splitText(item.text.slice(start, end), PARAGRAPH));
}

export function quotesOf(clues: string[]): Quote[] {
  return clues.map((text, at) => ({ text, ...labelOf(at), source: 'given' }));
}

export function labelOf(index: number): Pick<Span, 'label' | 'tag'> {
  return { label: `Clue ${index + 1}`, tag: String(index + 1) };
}

/** Without the clues' own text: the paragraphs that share the inquiry's rare words. */
export function guessClues(item: Item): Span[] {
  const { text, inquiry } = item;
  const background = backgroundOf(item);
  if (!background || !inquiry) return [];

  const asked = wordsOf(text.slice(inquiry.start, inquiry.end));
  for (const word of QUESTION_WORDS) asked.delete(word);
  const paragraphs = splitRange(text, background, PARAGRAPH).map((range) => {
    return {
      ...range,
      words: [...wordsOf(text.slice(range.start, range.end))].filter((word) => asked.has(word)),
    };
  });

  const paragraphsWith = new Map<string, number>();
  for (const word of paragraphs.flatMap(({ words }) => words))
    paragraphsWith.set(word, (paragraphsWith.get(word) ?? 0) + 1);
  const shareWith = (word: string) => (paragraphsWith.get(word) ?? 0) / paragraphs.length;

  const ranked = paragraphs
    .map(({ words, ...range }) => {
      const rare = words.filter((word) => shareWith(word) <= MAX_SHARE_WITH_WORD);
      return {
        ...range,
        rare,
        score: rare.reduce((sum, word) => sum - Math.log(shareWith(word)), 0),
      };
    })
    .sort((a, b) => b.score - a.score);

  const best = ranked[0]?.score ?? 0;
  return ranked
    .slice(0, MAX_GUESSES)
    .filter(({ score }) => score > 0 && score >= best * MIN_SHARE_OF_BEST)
    .map(({ start, end, rare }) => {
      return {
        start,
        end,
        kind: 'evidence',
        source: 'guessed',
        tag: '?',
        label: `Shares with the inquiry: ${rare.slice(0, 6).join(', ')}`,
      };
    });
}

function wordsOf(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/\p{sc=Han}{2}|[\p{L}\p{N}]{4,}/gu));
}
