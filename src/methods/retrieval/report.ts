import { placeSpan, type TokenPlace } from '../../benchmarks';
import type { Retrieved, Span } from '../../core';
import type { TokenOffsets } from '../../tokens';
import { recallOf, type Recall } from './recall';

export interface RetrievalReport extends Omit<Retrieved, 'chunks'> {
  chunks: (Retrieved['chunks'][number] & TokenPlace & { rank: number })[];
  recall?: Recall;
}

export function reportRetrieval(
  retrieved: Retrieved,
  spans: Span[],
  offsets: TokenOffsets,
): RetrievalReport {
  return {
    ...retrieved,
    chunks: retrieved.chunks.map((chunk, at) => ({
      rank: at + 1,
      ...chunk,
      ...placeSpan(chunk, offsets),
    })),
    recall: recallOf(spans, retrieved.chunks),
  };
}

export function chunkSpans({ chunks }: Retrieved): Span[] {
  return chunks.map(({ start, end }, at) => {
    return {
      start,
      end,
      kind: 'retrieved',
      source: 'guessed',
      label: `Retrieved, rank ${at + 1}`,
      tag: `#${at + 1}`,
    };
  });
}
