import { textOfMessage } from '../benchmarks/chat';
import type { Item, Message, Range, Span } from '../benchmarks/item';
import { renderSections } from '../benchmarks/sections';

/** Messages as one text, to be read and measured like an item's. */
export function renderPrompt(messages: Message[]): Pick<Item, 'text' | 'sections'> {
  return renderSections(
    messages.map((message) => {
      const content = textOfMessage(message);
      return { label: message.role, role: message.role, heading: `${message.role}\n`, content };
    }),
  );
}

/** Carries spans from an item's text into a prompt that holds some parts of it, in this order. */
export function carrySpans(spans: Span[], text: string, parts: Range[], prompt: string): Span[] {
  let from = 0;
  return parts.flatMap((part) => {
    const passage = text.slice(part.start, part.end).trimEnd();
    const at = prompt.indexOf(passage, from);
    if (at === -1) return [];

    from = at + passage.length;
    const shift = at - part.start;
    return spans
      .filter(({ start, end }) => start >= part.start && end <= part.end)
      .map((span) => ({
        ...span,
        start: span.start + shift,
        end: Math.min(from, span.end + shift),
      }));
  });
}
