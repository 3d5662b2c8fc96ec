import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Queries } from '../../src/extension/protocol';
import { request } from './channel';

export interface Loaded<T> {
  /** The answer to the present question. */
  data?: T;
  /** The last answer to any question, for views that would rather lag than flicker. */
  latest?: T;
  error?: string;
}

/** Keeps the result of one query current. */
export function useQuery<M extends keyof Queries>(
  method: M,
  params: Queries[M]['params'],
  revision: number | string = 0,
): Loaded<Queries[M]['result']> {
  return useLoaded(JSON.stringify([method, params]), revision, (signal) =>
    request(method, params, signal),
  );
}

/**
 * Loads again when `key` or `revision` changes. Only a new key cancels the load under way: while a
 * file is indexed, revisions come faster than answers, and none would ever arrive.
 */
export function useLoaded<T>(
  key: string,
  revision: number | string,
  load: (signal: AbortSignal) => Promise<T>,
): Loaded<T> {
  const [state, setState] = useState<{ key?: string; latest?: T; error?: string }>({});
  const controller = useRef(new AbortController());
  const turns = useRef({ started: 0, shown: 0 });

  const start = useEffectEvent(async () => {
    const { signal } = controller.current;
    const turn = ++turns.current.started;
    const outcome = await load(signal).then(
      (latest) => ({ latest }),
      (error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }),
    );
    if (signal.aborted || turn < turns.current.shown) return;

    turns.current.shown = turn;
    setState({ key, ...outcome });
  });

  useEffect(() => {
    const own = new AbortController();
    controller.current = own;
    return () => {
      own.abort();
    };
  }, [key]);

  useEffect(() => void start(), [key, revision]);

  const { latest, error } = state;
  return state.key === key ? { data: latest, latest, error } : { latest };
}
