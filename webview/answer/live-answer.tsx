import { useLayoutEffect, useRef } from 'react';
import { Icon } from '../controls/icon';
import { Button } from '../controls/toolkit';
import { commanding } from '../host/channel';
import type { LiveRun } from './use-live-runs';

const FOLLOW_MARGIN = 40;

export function LiveAnswer({ live: { model, reasoning, response, waiting } }: { live: LiveRun }) {
  const scroller = useRef<HTMLDivElement>(null);
  const isFollowing = useRef(true);
  useLayoutEffect(() => {
    if (isFollowing.current) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [reasoning, response]);

  return (
    <section className="column fill" aria-label="Answer in progress">
      <div className="group live-heading">
        <Icon name="loading" tone="codicon-modifier-spin" />
        <span className="fill clip">{model}</span>
        <Button icon="debug-stop" onClick={commanding('cancelRun')}>
          Cancel
        </Button>
      </div>
      <div
        ref={scroller}
        className="trace fill scroll"
        tabIndex={0}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          isFollowing.current = scrollHeight - scrollTop - clientHeight < FOLLOW_MARGIN;
        }}
      >
        {reasoning && <div className="prose reasoning">{reasoning}</div>}
        <div className="prose response">{response}</div>
        {!reasoning && !response && <p className="muted">{waiting}</p>}
      </div>
    </section>
  );
}
