import type { ReactNode } from 'react';
import { VirtualList } from './virtual-list';

interface ListOfProps<T> {
  label: string;
  rows: readonly T[];
  selected: number;
  onSelect: (row: T) => void;
  rowHeight?: number;
  /** With this, the list is as high as its rows, up to so many. Without it, it fills what is left. */
  mostRows?: number;
  children: (row: T, index: number) => ReactNode;
}

/** A virtual list of rows that are all at hand. */
export function ListOf<T>({
  label,
  rows,
  selected,
  onSelect,
  rowHeight = 24,
  mostRows,
  children,
}: ListOfProps<T>) {
  const list = (
    <VirtualList
      label={label}
      rowHeight={rowHeight}
      selected={selected}
      count={rows.length}
      onSelect={(index) => {
        if (rows[index] !== undefined) onSelect(rows[index]);
      }}
    >
      {(index) => rows[index] !== undefined && children(rows[index], index)}
    </VirtualList>
  );
  if (mostRows === undefined) return list;

  return (
    <div
      className="column short-list"
      style={{ height: Math.min(rows.length, mostRows) * rowHeight }}
    >
      {list}
    </div>
  );
}
