import { useEffect, useEffectEvent } from 'react';
import type { ViewAction, ViewEvent } from '../../src/extension/protocol';
import { send, subscribe } from './channel';

export function useEvents(listener: (event: ViewEvent) => void): void {
  const latest = useEffectEvent(listener);
  useEffect(() => subscribe((event) => latest(event)), []);
}

const takers = new Set<{ action: ViewAction }>();

subscribe((event) => {
  if (event.type === 'action' && ![...takers].some(({ action }) => action === event.action))
    send({ type: 'notice', message: "This command needs an item's text, and none is on show." });
});

/** Runs `handler` when the palette command of that name is used. With an `obstacle`, that is said instead. */
export function useAction(
  action: ViewAction,
  handler: () => void,
  obstacle?: string | false,
): void {
  useEffect(() => {
    const taker = { action };
    takers.add(taker);
    return () => void takers.delete(taker);
  }, [action]);

  useEvents((event) => {
    if (event.type !== 'action' || event.action !== action) return;
    if (obstacle) send({ type: 'notice', message: obstacle });
    else handler();
  });
}
