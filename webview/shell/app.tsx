import { useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { Overview } from '../../src/protocol';
import { useLiveRuns } from '../answer/use-live-runs';
import { Empty } from '../controls/empty';
import { Button } from '../controls/toolkit';
import { commanding } from '../host/channel';
import { useAction, useEvents } from '../host/use-event';
import { useRemembered } from '../host/use-remembered';
import { ItemPane } from '../item/item-pane';
import { useShowing } from '../item/use-showing';
import { ListPane } from '../list/list-pane';
import { FileBar } from './file-bar';
import { Problems } from './problems';
import { useOverview } from './use-overview';
import './shell.css';

export function App() {
  const overview = useOverview();
  const liveRuns = useLiveRuns();
  const [selected, setSelected] = useRemembered('position', 0);
  const [showsList, setShowsList] = useRemembered('showsList', true);
  const [showsProblems, setShowsProblems] = useState<boolean>();
  const [chosenRun, setChosenRun] = useRemembered('run', '');

  const onShow = useShowing(selected);

  const toggleList = () => setShowsList(!showsList);
  useAction('toggleList', toggleList);
  useEvents((event) => {
    if (event.type === 'select') setSelected(event.position);
  });
  if (!overview) return null;

  const { items, runs, problems, state } = overview;
  const run = (runs.find(({ path }) => path === chosenRun) ?? runs[0])?.path;
  // A remembered item may lie beyond what is indexed so far, or beyond a file that has shrunk.
  const position = state.phase === 'indexing' ? selected : Math.min(selected, items - 1);
  const problemsAreOpen = problems > 0 && (showsProblems ?? true);

  return (
    <div className="column">
      <FileBar
        overview={overview}
        run={run}
        onChooseRun={setChosenRun}
        list={{ isOn: showsList, onToggle: toggleList }}
        problems={{ isOn: problemsAreOpen, onToggle: () => setShowsProblems(!problemsAreOpen) }}
      />
      {problemsAreOpen && <Problems overview={overview} />}
      {items === 0 ? (
        <NoItems state={state} />
      ) : (
        <Group className="fill">
          {showsList && (
            <>
              <Panel id="list" defaultSize="22%" minSize={150} maxSize="50%">
                <ListPane
                  overview={overview}
                  run={run}
                  selected={position}
                  onSelect={setSelected}
                />
              </Panel>
              <Separator />
            </>
          )}
          <Panel id="item">
            {position < items && (
              <ItemPane
                overview={overview}
                position={position}
                run={run}
                liveRuns={liveRuns}
                onShow={onShow}
              />
            )}
          </Panel>
        </Group>
      )}
    </div>
  );
}

function NoItems({ state }: Pick<Overview, 'state'>) {
  if (state.phase === 'indexing') return null;

  const message =
    state.phase === 'failed' ? state.message : 'This file has no records that can be read.';
  return (
    <Empty icon={state.phase === 'failed' ? 'error' : 'file'} message={message}>
      <Button primary onClick={commanding('openAsText')}>
        Open as text
      </Button>
    </Empty>
  );
}
