import type { Item, Range } from '../../core';
import type { Frame } from '../kit/assembly/frame';
import { cutIntoPieces, PARAGRAPH } from '../kit/assembly/pieces';
import type { Located } from '../kit/generation';
import { BACKGROUND, backgroundOf, INQUIRY } from './anatomy';
import { BACKGROUND_SLOT } from './row';

/** Clue passages stand alone, so they can go anywhere and in any order. */
export function frameOf({ item, spans }: Located): Frame | undefined {
  const { text, inquiry, gold, fields, task } = item;
  const background = backgroundOf(item);
  if (!background || !inquiry) return undefined;

  return {
    before: text.slice(0, background.start),
    after: text.slice(background.end),
    unit: PARAGRAPH,
    pieces: cutIntoPieces(text, background, spans, PARAGRAPH),
    isOrdered: false,
    more: { from: 'rows or corpus' },
    inquiry: otherOrder(item, background),

    toRow({ text: prompt, context }) {
      const passages = prompt.slice(context.start, context.end);
      const question = typeof fields.question === 'string' ? fields.question : '';
      return {
        prompt,
        question: question.replace(BACKGROUND_SLOT, () => passages),
        background: passages,
        final_inquiry: text.slice(inquiry.start, inquiry.end),
        answer: gold ?? null,
        example_idx: fields.example_idx ?? item.id,
        ...(fields.analysis !== undefined && { analysis: fields.analysis }),
        ...(task && { category: task }),
      };
    },
  };
}

/** The prompt's own sections, with background and inquiry changing places. */
export function otherOrder(
  { text, sections }: Pick<Item, 'text' | 'sections'>,
  context: Range,
): Frame['inquiry'] {
  const background = sections.find(({ label }) => label === BACKGROUND);
  const inquiry = sections.findLast(({ label }) => label === INQUIRY);
  if (!background || !inquiry) return undefined;

  const lead = text.slice(0, Math.min(background.start, inquiry.start));
  const rest = text.slice(Math.max(background.end, inquiry.end));
  const heading = text.slice(background.start, context.start);
  const asked = `${text.slice(inquiry.start, inquiry.end).trimEnd()}\n\n`;

  return inquiry.start < background.start
    ? { position: 'first', moved: { before: lead + heading, after: `\n\n${asked}${rest}` } }
    : { position: 'last', moved: { before: lead + asked + heading, after: `\n\n${rest}` } };
}
