import type { CheckedReview } from '../../src/api';
import type { Range } from '../../src/core';
import { Icon } from '../controls/icon';
import { Button } from '../controls/toolkit';
import { formatTime } from '../format';
import { commanding } from '../host/channel';
import './review.css';

interface ReviewListProps {
  reviews: CheckedReview[];
  takesLabel: boolean;
  onReveal: (range: Range) => void;
}

const ASPECTS = {
  reasoning: 'Reasoning',
  error: 'Error',
  note: 'Note',
  label: 'Label',
  passage: 'Evidence',
};

/** All that reviewers have said of an item and its attempts, the latest first. */
export function ReviewList({ reviews, takesLabel, onReveal }: ReviewListProps) {
  return (
    <div className="column">
      <div className="bar review-bar">
        {takesLabel && (
          <Button
            icon="symbol-enum"
            title="Assign a label (F9 L)"
            onClick={commanding('assignLabel')}
          >
            Label
          </Button>
        )}
        <Button
          icon="bookmark"
          title="Mark selection as evidence (F9 E)"
          onClick={commanding('markPassage')}
        >
          Mark selection
        </Button>
        <Button icon="note" title="Add a note (F9 N)" onClick={commanding('addNote')}>
          Note
        </Button>
        <Button
          icon="discard"
          title="Withdraw a review (F9 W)"
          disabled={reviews.length === 0}
          onClick={commanding('withdrawReview')}
        >
          Withdraw
        </Button>
      </div>
      <ul className="reviews fill scroll" aria-label="Reviews" tabIndex={0}>
        {reviews.length === 0 && <li className="muted">Nobody has reviewed this item yet.</li>}
        {reviews.toReversed().map((review) => (
          <Entry key={`${review.path}:${review.line}`} review={review} onReveal={onReveal} />
        ))}
      </ul>
    </div>
  );
}

function Entry({
  review,
  onReveal,
}: Pick<ReviewListProps, 'onReveal'> & { review: CheckedReview }) {
  const { aspect, value, start, reviewer, at, run, detached } = review;

  return (
    <li>
      <p className="review-value">
        <strong>{ASPECTS[aspect]}:</strong> {value}{' '}
      </p>
      <p className="muted">
        {[reviewer, formatTime(at), run].filter(Boolean).join(' · ')}{' '}
        {start !== undefined && !detached && (
          <button className="link" onClick={() => onReveal({ start, end: start + value.length })}>
            Show
          </button>
        )}
      </p>
      {detached && (
        <p>
          <Icon name="debug-disconnect" tone="doubt" /> <strong>Detached.</strong> {detached}
        </p>
      )}
    </li>
  );
}
