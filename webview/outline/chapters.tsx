import { useMemo } from 'react';
import type { Section } from '../../src/core';
import { countBelow } from '../context/text/sorted';
import { ListOf } from '../controls/list-of';
import { formatCount, formatNumber } from '../format';
import { headingOf, type OutlineProps } from './outline';

/** A book's chapters, each with its token offset and how often it names the character. */
export function Chapters({ item: { sections, spans }, measure, focus, onReveal }: OutlineProps) {
  const starts = useMemo(() => sections.map(({ start }) => start), [sections]);
  const mentions = useMemo(
    () => spans.filter(({ kind }) => kind === 'mention').map(({ start }) => start),
    [spans],
  );

  function row({ label, start, end }: Section, at: number) {
    const token = measure?.sectionStarts[at];
    const count = countBelow(mentions, end) - countBelow(mentions, start);
    return (
      <>
        <span className="span-token number muted">
          {token !== undefined && formatNumber(token)}
        </span>
        <span className="fill clip" title={label}>
          {label}
        </span>
        {count > 0 && (
          <span className="badge" title={formatCount(count, 'mention')}>
            {count}
          </span>
        )}
      </>
    );
  }

  return (
    <div className="column">
      <div className="span-heading muted" aria-hidden>
        <span className="span-token">Token</span>
        <span className="push">Mentions</span>
      </div>
      <ListOf
        label="Chapters"
        rows={sections}
        selected={focus ? countBelow(starts, focus.start + 1) - 1 : -1}
        onSelect={(chapter) => onReveal(headingOf(chapter))}
      >
        {row}
      </ListOf>
    </div>
  );
}
