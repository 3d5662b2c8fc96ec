import { useMemo } from 'react';
import type { ItemView, PlacedSpan } from '../../src/api';
import type { Span } from '../../src/core';
import { Icon } from '../controls/icon';
import { ListOf } from '../controls/list-of';
import { Toggle } from '../controls/toggle';
import { formatCount, formatNumber, formatPercent } from '../format';
import { commanding } from '../host/channel';
import { indexOfRange, type Evidence } from './use-evidence';
import './evidence.css';

interface SpanListProps {
  item: ItemView;
  evidence: Evidence;
  showsDistractors: boolean;
  onShowDistractors: (shows: boolean) => void;
}

const SOURCES: Record<Span['source'], string> = {
  given: 'Given by the file',
  derived: 'Derived by a solver',
  guessed: 'A guess, and it may be wrong',
  marked: 'Marked by a reviewer',
};

export function SpanList({ item, evidence, showsDistractors, onShowDistractors }: SpanListProps) {
  const spans = useMemo(
    () => evidence.spans.filter(({ kind }) => kind !== 'mention' && kind !== 'retrieved'),
    [evidence.spans],
  );
  const decisive = useMemo(() => spans.filter(({ kind }) => kind !== 'distractor'), [spans]);
  const distractors = spans.length - decisive.length;
  const listed = showsDistractors ? spans : decisive;
  const sources = [...new Set(decisive.map(({ source }) => SOURCES[source]))];

  return (
    <div className="column">
      <div className="bar span-summary">
        <span className="muted">{sources.join(' · ') || 'No evidence was found'}</span>
        {item.takesClues &&
          (item.missing.length > 0 || !decisive.some(({ source }) => source === 'given')) && (
            <button className="link" onClick={commanding('pickClues')}>
              Take clues from a file…
            </button>
          )}
        {distractors > 0 && (
          <span className="push">
            <Toggle
              title="List distractors"
              isOn={showsDistractors}
              onToggle={() => onShowDistractors(!showsDistractors)}
            >
              <span className="swatch distractor" />
              {formatCount(distractors, 'distractor')}
            </Toggle>
          </span>
        )}
      </div>
      {item.missing.length > 0 && (
        <ul className="missing scroll" aria-label="Not found in the text" tabIndex={0}>
          {item.missing.map((clue) => (
            <li key={clue}>
              <Icon name="warning" tone="doubt" /> <strong>Not found in the text.</strong> {clue}
            </li>
          ))}
        </ul>
      )}
      <SpanTable label="Evidence" listed={listed} evidence={evidence} />
    </div>
  );
}

export function MentionList({ evidence }: { evidence: Evidence }) {
  const mentions = useMemo(
    () => evidence.spans.filter(({ kind }) => kind === 'mention'),
    [evidence.spans],
  );
  return (
    <div className="column">
      <p className="span-summary muted">Found by name alone, so a namesake may be among them</p>
      <SpanTable label="Mentions" listed={mentions} evidence={evidence} />
    </div>
  );
}

function SpanTable({
  label,
  listed,
  evidence: { focus, reveal },
}: {
  label: string;
  listed: PlacedSpan[];
  evidence: Evidence;
}) {
  return (
    <>
      <div className="span-heading muted" aria-hidden>
        <span className="span-token">Token</span>
        <span className="span-depth">Depth</span>
      </div>
      <ListOf label={label} rows={listed} selected={indexOfRange(listed, focus)} onSelect={reveal}>
        {(span) => <SpanRow span={span} />}
      </ListOf>
    </>
  );
}

function SpanRow({ span: { kind, label, source, place } }: { span: PlacedSpan }) {
  return (
    <>
      <span className="span-token number">{place && formatNumber(place.tokenStart)}</span>
      <span className="span-depth number muted">{place && formatPercent(place.depth)}</span>
      <span className={`swatch ${kind}`} role="img" aria-label={kind} title={kind} />
      <span className="fill clip" title={label}>
        {label}
      </span>
      {source === 'guessed' && <span className="badge">guess</span>}
    </>
  );
}
