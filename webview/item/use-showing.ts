import { useState } from 'react';
import type { Showing } from '../../src/extension/protocol';
import { useEvents } from '../host/use-event';
import { useRemembered } from '../host/use-remembered';

export interface OnShow extends Showing {
  /** Set once the item has been diagnosed. The count grows whenever there are new probes. */
  diagnosed?: { count: number; model?: string };
  tab: string;
  setTab: (tab: string) => void;
  show: (showing: Showing) => void;
}

/** Which attempt and tab are on show. The host can ask for one before the item has been read. */
export function useShowing(position: number): OnShow {
  const [tab, setTab] = useRemembered('tab', '');
  const [shown, setShown] = useState<Showing & { position?: number }>({});
  const [diagnosis, setDiagnosis] = useState<OnShow['diagnosed'] & { position: number }>();
  const diagnosed = diagnosis?.position === position ? diagnosis : undefined;
  const showing: Showing = shown.position === position ? shown : {};
  const show = (wanted: Showing) => setShown({ ...wanted, position });

  useEvents((event) => {
    const { attempt } = showing;
    if (event.type === 'select') setShown(event);
    if (event.type === 'show') show(event);
    if (event.type === 'goToRound') show({ attempt });
    if ((event.type === 'select' || event.type === 'show') && event.attempt) setTab('Answer');

    if (event.type === 'diagnosed' && event.position === position) {
      setDiagnosis({
        position,
        model: event.model ?? diagnosed?.model,
        count: (diagnosis?.count ?? 0) + 1,
      });
      show({ attempt });
      setTab('Diagnosis');
    }
    if (event.type === 'runEnded' && event.position === position)
      show({ attempt: event.attempt ?? attempt });
    if (event.type === 'runStarted' && event.position === position) {
      show({ attempt });
      setTab('Answer');
    }
  });
  return { attempt: showing.attempt, against: showing.against, diagnosed, tab, setTab, show };
}
