import type { AttemptView, CheckedReview } from '../../src/api';
import { Button } from '../controls/toolkit';
import { commanding } from '../host/channel';
import './review.css';

/** Judges the attempt on show, and says what has been said of it. */
export function ReviewBar({
  attempt,
  reviews,
}: {
  attempt: AttemptView;
  reviews: CheckedReview[];
}) {
  const own = reviews.filter(
    ({ traceHash, detached }) => traceHash === attempt.traceHash && !detached,
  );
  const reviewers = [...new Set(own.map(({ reviewer }) => reviewer))];

  return (
    <section className="review-bar" aria-label="Review">
      <div className="bar">
        <span className="muted">Review</span>
        <Button
          icon="thumbsup"
          title="Mark reasoning valid (F9 V)"
          onClick={commanding('markValid')}
        >
          Valid
        </Button>
        <Button
          icon="thumbsdown"
          title="Mark reasoning flawed (F9 F)"
          onClick={commanding('markFlawed')}
        >
          Flawed
        </Button>
        <Button icon="tag" title="Tag the error (F9 T)" onClick={commanding('tagError')}>
          Tag
        </Button>
        <Button icon="note" title="Add a note (F9 N)" onClick={commanding('addNote')}>
          Note
        </Button>
      </div>
      {reviewers.map((name) => (
        <p key={name} role="status">
          <strong>{name}:</strong>{' '}
          {own
            .filter(({ reviewer }) => reviewer === name)
            .map(({ value }) => value)
            .join(' · ')}
        </p>
      ))}
    </section>
  );
}
