import type { AttemptView, CheckedReview } from '../../src/api';
import { Empty } from '../controls/empty';
import { Button } from '../controls/toolkit';
import { commanding } from '../host/channel';
import { ReviewBar } from '../review/review-bar';
import { AttemptList } from './attempt-list';
import { LiveAnswer } from './live-answer';
import { GroundedTrace, type Ties } from './trace/grounded-trace';
import type { LiveRun } from './use-live-runs';
import { Verdicts } from './verdicts';
import './answer.css';

export interface Answers {
  /** Missing while they load. */
  attempts: AttemptView[] | undefined;
  attempt: AttemptView | undefined;
  onChoose: (key: string) => void;
  liveRuns: LiveRun[];
}

export function AnswerPane({
  attempts,
  attempt,
  onChoose,
  liveRuns,
  reviews,
  ties,
}: Answers & { reviews: CheckedReview[]; ties: Ties }) {
  if (liveRuns.length > 0) {
    return (
      <div className="column">
        {liveRuns.map((live) => (
          <LiveAnswer key={live.run} live={live} />
        ))}
      </div>
    );
  }

  if (!attempts) return null;
  if (!attempt) {
    return (
      <Empty icon="comment" message="No model has answered this item yet.">
        <Button primary onClick={commanding('rerunItem')}>
          Run on a model…
        </Button>
        <Button onClick={commanding('addResults')}>Add result file…</Button>
      </Empty>
    );
  }

  return (
    <div className="column scroll">
      <AttemptList attempts={attempts} chosen={attempt} onChoose={onChoose} />
      <Verdicts attempt={attempt} />
      <ReviewBar attempt={attempt} reviews={reviews} />
      <GroundedTrace key={attempt.key} attempt={attempt} {...ties} />
    </div>
  );
}
