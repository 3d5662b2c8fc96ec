import { useState } from 'react';
import type { ViewEvent } from '../../src/extension/protocol';
import { useEvents } from '../host/use-event';

/** An attempt that is still streaming in. */
export interface LiveRun {
  run: number;
  position: number;
  model: string;
  response: string;
  reasoning: string;
  /** Why nothing has arrived yet. */
  waiting: string;
}

export function useLiveRuns(): LiveRun[] {
  const [runs, setRuns] = useState<LiveRun[]>([]);
  useEvents((event) => {
    setRuns((current) => advance(current, event));
  });
  return runs;
}

function advance(runs: LiveRun[], event: ViewEvent): LiveRun[] {
  if (event.type === 'runStarted') {
    const { run, position, model } = event;
    return [
      ...runs,
      {
        run,
        position,
        model,
        response: '',
        reasoning: '',
        waiting: 'Waiting for the first token…',
      },
    ];
  }
  if (event.type === 'runText') {
    const { type, text } = event.delta;
    return runs.map((live) =>
      live.run === event.run
        ? { ...live, [type]: type === 'waiting' ? text : live[type] + text }
        : live,
    );
  }
  return event.type === 'runEnded' ? runs.filter(({ run }) => run !== event.run) : runs;
}
