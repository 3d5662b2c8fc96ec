import type { Range, Span } from '../core';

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
