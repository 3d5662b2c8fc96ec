import { useEffect, useRef, useState } from 'react';
import type { HitView, Search } from '../../src/api';
import { request } from '../host/channel';
import { useEvents } from '../host/use-event';

export interface Searched {
  /** Tells its hits from those of an earlier search. */
  id: number;
  hits: HitView[];
  fraction: number;
  isRunning: boolean;
  error?: string;
}

/** One search of the whole file at a time. Its hits arrive while it runs. */
export function useSearch() {
  const [searched, setSearched] = useState<Searched>();
  const controller = useRef<AbortController>(undefined);
  const stop = () => controller.current?.abort();
  useEffect(() => stop, []);

  function update(id: number, change: (old: Searched) => Partial<Searched>) {
    setSearched((old) => (old?.id === id ? { ...old, ...change(old) } : old));
  }

  useEvents((event) => {
    if (event.type === 'found')
      update(event.id, ({ hits }) => ({
        hits: [...hits, ...event.hits],
        fraction: event.fraction,
      }));
  });

  async function start(search: Search) {
    stop();
    const { signal } = (controller.current = new AbortController());
    const id = Math.random();
    setSearched({ id, hits: [], fraction: 0, isRunning: true });

    const error = await request('search', { id, search }, signal).then(
      () => undefined,
      (failure: unknown) =>
        failure instanceof Error && !signal.aborted ? failure.message : undefined,
    );
    update(id, () => ({ isRunning: false, error }));
  }

  return { searched, start: (search: Search) => void start(search), stop };
}
