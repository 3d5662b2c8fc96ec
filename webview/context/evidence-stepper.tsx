import type { Span } from '../../src/core';
import { Button } from '../controls/toolkit';
import type { Evidence } from '../evidence/use-evidence';
import { formatNumber, formatPercent } from '../format';
import { useAction } from '../host/use-event';

const NOUNS: Partial<Record<Span['kind'], string>> = { mention: 'Mention', retrieved: 'Chunk' };

export function EvidenceStepper({ evidence: { stops, current, step } }: { evidence: Evidence }) {
  const next = () => step(1);
  const previous = () => step(-1);
  const obstacle = stops.length === 0 && 'No evidence is known in this text.';
  useAction('nextEvidence', next, obstacle);
  useAction('previousEvidence', previous, obstacle);
  if (stops.length === 0) return null;

  const stop = stops[current];
  const noun =
    NOUNS[stops[0]?.kind ?? 'evidence'] ?? (stop?.source === 'guessed' ? 'Guess' : 'Evidence');
  const place = stop?.place;

  return (
    <div className="group stepper">
      <Button icon="chevron-left" title="Previous evidence (Shift+F8)" onClick={previous} />
      <Button icon="chevron-right" title="Next evidence (F8)" onClick={next} />
      <span className="number clip" role="status" title={stop?.label}>
        {noun} {stop ? formatNumber(current + 1) : '–'} of {formatNumber(stops.length)}
        {place && (
          <span className="muted">
            {` · token ${formatNumber(place.tokenStart)} · depth ${formatPercent(place.depth)}`}
          </span>
        )}
      </span>
    </div>
  );
}
