import { useState } from 'react';
import type { RowFilter, RowPage, RowView } from '../../src/api';
import { request } from '../host/channel';
import { useQuery } from '../host/use-query';

const BLOCK = 100;

export interface Rows {
  page: RowPage | undefined;
  error: string | undefined;
  /** Whether the page is still that of an earlier filter or place. */
  isBehind: boolean;
  at: (index: number) => RowView | undefined;
  selectedIndex: number;
  select: (index: number) => void;
  selectPosition: (position: number) => void;
  scrollTo: (first: number) => void;
}

/** The part of the filtered list that is near the viewport: its block of rows, and one either side. */
export function useRows(
  filter: RowFilter,
  revision: number,
  selected: number,
  onSelect: (position: number) => void,
): Rows {
  const [start, setStart] = useState(0);
  const {
    latest: page,
    data,
    error,
  } = useQuery('rows', { filter, start, count: 3 * BLOCK, selected }, revision);

  const at = (index: number) => page?.rows[index - page.start];
  // The page at hand knows a new selection at once; the worker's answer would lag behind the keys.
  const inPage = page?.rows.findIndex(({ position }) => position === selected) ?? -1;
  const selectedIndex = page && inPage !== -1 ? page.start + inPage : (page?.selectedIndex ?? -1);

  async function select(index: number) {
    const row = at(index) ?? (await request('rows', { filter, start: index, count: 1 })).rows[0];
    if (row) onSelect(row.position);
  }

  return {
    page,
    error,
    isBehind: !data && !error,
    at,
    selectedIndex,
    select: (index) => void select(index),
    selectPosition: onSelect,
    scrollTo: (first) => setStart(Math.max(0, Math.floor(first / BLOCK) - 1) * BLOCK),
  };
}
