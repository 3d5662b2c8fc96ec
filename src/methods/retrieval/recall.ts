import type { Range, Span } from '../../core';

export interface Recall {
  /** The share of the known evidence that was retrieved whole, from 0 to 1. */
  share: number;
  evidence: (Span & { found: 'whole' | 'part' | 'none' })[];
}

/** Nothing where no evidence is known: a guess cannot judge a retriever. */
export function recallOf(spans: Span[], chunks: Range[]): Recall | undefined {
  const known = spans.filter(({ kind, source }) => kind === 'evidence' && source !== 'guessed');
  if (known.length === 0) return undefined;

  const evidence = known.map((span) => ({ ...span, found: howMuchOf(span, chunks) }));
  return {
    share: evidence.filter(({ found }) => found === 'whole').length / known.length,
    evidence,
  };
}

function howMuchOf(span: Range, chunks: Range[]): 'whole' | 'part' | 'none' {
  const overlapWith = ({ start, end }: Range) =>
    Math.max(0, Math.min(end, span.end) - Math.max(start, span.start));
  const covered = chunks.reduce((sum, chunk) => sum + overlapWith(chunk), 0);

  if (covered === span.end - span.start) return 'whole';
  return covered > 0 ? 'part' : 'none';
}
