import { useDeferredValue, useMemo, useState } from 'react';
import type { Range } from '../../src/core';
import { NO_HITS, type Hits } from './text/overlay';
import { countBelow } from './text/sorted';

export interface Find {
  query: string;
  setQuery: (query: string) => void;
  matchesCase: boolean;
  toggleCase: () => void;
  hits: Hits;
  /** Which hit is the current one, or -1. */
  index: number;
  current: Range | undefined;
  step: (direction: 1 | -1) => void;
}

/**
 * Literal search over the whole text. A new query starts from `viewStart`, as in an editor.
 * Each new `wanted` is sought from the start.
 */
export function useFind(text: string, viewStart: () => number, wanted?: { match: string }): Find {
  const [query, setQuery] = useState('');
  const [matchesCase, setMatchesCase] = useState(false);
  // With no anchor in this text, hits are marked but none is jumped to.
  const [anchor, setAnchor] = useState<{ text: string; offset: number }>();

  const [taken, setTaken] = useState<typeof wanted>();
  if (wanted !== taken) {
    setTaken(wanted);
    setQuery(wanted?.match ?? '');
    setAnchor({ text, offset: 0 });
  }

  const sought = useDeferredValue(query);
  const hits = useMemo(() => findAll(text, sought, matchesCase), [text, sought, matchesCase]);
  const { starts, length } = hits;

  const isAnchored = anchor?.text === text && starts.length > 0;
  const index = isAnchored ? countBelow(starts, anchor.offset) % starts.length : -1;
  const start = starts[index];
  const current = useMemo(
    () => (anchor && start !== undefined ? { start, end: start + length } : undefined),
    [anchor, start, length],
  );

  return {
    query,
    matchesCase,
    hits,
    index,
    current,
    setQuery(typed) {
      setQuery(typed);
      if (query === '' || anchor?.text !== text) setAnchor({ text, offset: viewStart() });
    },
    toggleCase() {
      setMatchesCase(!matchesCase);
    },
    step(direction) {
      const next = starts.at((index + direction) % starts.length);
      setAnchor({ text, offset: index === -1 ? viewStart() : (next ?? 0) });
    },
  };
}

function findAll(text: string, query: string, matchesCase: boolean): Hits {
  if (query === '') return NO_HITS;

  // A pattern, because lower-casing the text can change its length and so every offset.
  const pattern = new RegExp(
    query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'),
    matchesCase ? 'g' : 'gi',
  );
  const starts: number[] = [];
  while (pattern.test(text)) starts.push(pattern.lastIndex - query.length);
  return { starts, length: query.length };
}
