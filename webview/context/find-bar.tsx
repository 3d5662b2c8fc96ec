import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../controls/icon';
import { Toggle } from '../controls/toggle';
import { Button, TextField, type FieldHandle } from '../controls/toolkit';
import { formatNumber } from '../format';
import { useAction } from '../host/use-event';
import type { Find } from './use-find';

interface FindBarProps {
  find: Find;
  onLeave: () => void;
  /** The tools that share a row with the find button. */
  children: ReactNode;
}

/** The context's tool row, and under it the find row when that is open. */
export function FindBar({ find, onLeave, children }: FindBarProps) {
  const { query, hits, index, step } = find;
  const field = useRef<FieldHandle>(null);
  const [wasOpened, setIsOpen] = useState(false);
  const isOpen = wasOpened || query !== '';

  function open() {
    // Shown at once, since a hidden field cannot take the focus or the letters that follow.
    flushSync(() => setIsOpen(true));
    field.current?.focus();
  }

  function close() {
    find.setQuery('');
    setIsOpen(false);
    onLeave();
  }

  useAction('find', open);
  // Handled here, not by a key binding: the first letters typed would arrive before the command.
  const onShortcut = useEffectEvent((event: globalThis.KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key !== 'f') return;
    event.preventDefault();
    open();
  });
  useEffect(() => {
    const listener = (event: globalThis.KeyboardEvent) => onShortcut(event);
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);

  function onKeyDown({ key, shiftKey }: KeyboardEvent) {
    if (key === 'Enter') step(shiftKey ? -1 : 1);
    if (key === 'Escape') close();
  }

  const total = hits.starts.length;
  const tally =
    index === -1
      ? `${formatNumber(total)} found`
      : `${formatNumber(index + 1)} of ${formatNumber(total)}`;
  return (
    <div className="context-tools">
      <div className="group">
        {children}
        <Toggle title="Find (Ctrl+F)" isOn={isOpen} onToggle={isOpen ? close : open}>
          <Icon name="search" />
        </Toggle>
      </div>
      <div className="group find-bar" role="search" hidden={!isOpen}>
        <TextField
          label="Find in item"
          icon="search"
          value={query}
          ref={field}
          onInput={find.setQuery}
          onKeyDown={onKeyDown}
        />
        <span className="number muted" role="status">
          {query !== '' && (total === 0 ? 'No results' : tally)}
        </span>
        <Toggle title="Match case" isOn={find.matchesCase} onToggle={find.toggleCase}>
          <Icon name="case-sensitive" />
        </Toggle>
        <Button icon="arrow-up" title="Previous match (Shift+Enter)" onClick={() => step(-1)} />
        <Button icon="arrow-down" title="Next match (Enter)" onClick={() => step(1)} />
      </div>
    </div>
  );
}
