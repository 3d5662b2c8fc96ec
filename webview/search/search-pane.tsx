import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import type { HitView } from '../../src/api';
import { Icon } from '../controls/icon';
import { ListOf } from '../controls/list-of';
import { Toggle } from '../controls/toggle';
import { Button, TextField, type FieldHandle } from '../controls/toolkit';
import { formatCount, formatNumber, formatPercent } from '../format';
import { request } from '../host/channel';
import { useAction } from '../host/use-event';
import { useSearch, type Searched } from './use-search';
import './search.css';

interface SearchPaneProps {
  onPick: (hit: { position: number; match: string }) => void;
  onClose: () => void;
}

/** A search through every value of every row. It takes the place of the item list. */
export function SearchPane({ onPick, onClose }: SearchPaneProps) {
  const [search, setSearch] = useState({ text: '', isRegex: false, matchesCase: false });
  const [picked, setPicked] = useState<HitView>();
  const { searched, start, stop } = useSearch();
  const hits = searched?.hits ?? [];

  const field = useRef<FieldHandle>(null);
  useAction('searchFile', () => field.current?.focus());
  useEffect(() => {
    // The toolkit draws its field a frame later.
    requestAnimationFrame(() => field.current?.focus());
  }, []);

  function run(changes: Partial<typeof search> = {}) {
    const changed = { ...search, ...changes };
    setSearch(changed);
    if (changed.text !== '') start(changed);
  }

  function onKeyDown({ key }: KeyboardEvent) {
    if (key === 'Enter') run();
    if (key === 'Escape') (searched?.isRunning ? stop : onClose)();
  }

  async function pick(hit: HitView) {
    setPicked(hit);
    onPick({ position: await request('locate', hit.place), match: hit.match });
  }

  return (
    <div className="column search-pane" role="search" aria-label="Whole file">
      <div className="group list-filter">
        <TextField
          label="Search the file"
          icon="search"
          value={search.text}
          ref={field}
          onInput={(text) => setSearch({ ...search, text })}
          onKeyDown={onKeyDown}
        />
        <Button icon="close" title="Back to the items" onClick={onClose} />
      </div>
      <div className="group search-status">
        <Toggle
          title="Match case in the file"
          isOn={search.matchesCase}
          onToggle={() => run({ matchesCase: !search.matchesCase })}
        >
          <Icon name="case-sensitive" />
        </Toggle>
        <Toggle
          title="Use a regular expression"
          isOn={search.isRegex}
          onToggle={() => run({ isRegex: !search.isRegex })}
        >
          <Icon name="regex" />
        </Toggle>
        <p className={`fill ${searched?.error ? 'bad' : 'muted'}`} role="status">
          {searched ? describe(searched) : 'Press Enter to search.'}
        </p>
        {searched?.isRunning && <Button icon="debug-stop" title="Stop searching" onClick={stop} />}
      </div>
      <ListOf
        label="Hits"
        rows={hits}
        rowHeight={42}
        selected={picked ? hits.indexOf(picked) : -1}
        onSelect={(hit) => void pick(hit)}
      >
        {(hit) => <HitRow hit={hit} />}
      </ListOf>
    </div>
  );
}

function describe({ hits, fraction, isRunning, error }: Searched): string {
  if (error) return error;
  if (isRunning) return `${formatCount(hits.length, 'row')} so far · ${formatPercent(fraction)}`;
  if (fraction < 1)
    return `${formatCount(hits.length, 'row')}. Stopped at ${formatPercent(fraction)}.`;
  return hits.length === 0 ? 'No results' : formatCount(hits.length, 'row');
}

function HitRow({ hit: { id, place, field, count, before, match, after } }: { hit: HitView }) {
  return (
    <span className="fill" title={`${field}: ${before}${match}${after}`}>
      <span className="group">
        <span className="row-id clip">
          <bdi>{id ?? `Line ${formatNumber(place.line)}`}</bdi>
        </span>
        <span className="row-gold push clip muted">{field}</span>
        {count > 1 && <span className="badge">{formatNumber(count)}</span>}
      </span>
      <span className="row-detail search-hit clip muted">
        {before.slice(-12)}
        <mark>{match}</mark>
        {after}
      </span>
    </span>
  );
}
