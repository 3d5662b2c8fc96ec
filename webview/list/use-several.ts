import { useEffect, useRef, useState } from 'react';
import type { RowFilter } from '../../src/api';
import type { Extending } from '../controls/virtual-list';
import { request, send } from '../host/channel';
import type { Rows } from './use-rows';

const NONE: ReadonlySet<number> = new Set();

/** A selection of several items, by their positions. The host is told of it, and of the filter. */
export function useSeveral(rows: Rows, filter: RowFilter, current: number) {
  const key = JSON.stringify(filter);
  const [chosen, setChosen] = useState({ key, positions: NONE });
  const anchor = useRef<number>(undefined);
  // Another filter, or a jump to another item, ends the selection.
  const several = chosen.key === key && chosen.positions.has(current) ? chosen.positions : NONE;

  useEffect(() => {
    send({ type: 'listed', listed: { filter, selected: [...several].sort((a, b) => a - b) } });
  }, [filter, several]);

  async function select(index: number, how: Extending) {
    const position = rows.at(index)?.position;
    anchor.current =
      how === 'range' ? (anchor.current ?? Math.max(0, rows.selectedIndex)) : undefined;
    let positions = new Set<number>();

    if (anchor.current !== undefined) {
      const range = {
        start: Math.min(anchor.current, index),
        count: Math.abs(index - anchor.current) + 1,
      };
      positions = new Set(
        (await request('rows', { filter, ...range })).rows.map((row) => row.position),
      );
    } else if (how === 'toggle' && position !== undefined) {
      positions = new Set([...several, current]);
      if (positions.size > 1 && positions.delete(position)) {
        setChosen({ key, positions });
        rows.selectPosition(positions.has(current) ? current : ([...positions].at(-1) ?? current));
        return;
      }
      positions.add(position);
    }
    setChosen({ key, positions });
    rows.select(index);
  }

  return { several, select: (index: number, how: Extending) => void select(index, how) };
}
