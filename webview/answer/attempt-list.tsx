import type { AttemptView } from '../../src/api';
import { ListOf } from '../controls/list-of';
import { MarkIcon } from '../controls/mark';
import { formatNumber, formatTime } from '../format';

interface AttemptListProps {
  attempts: AttemptView[];
  chosen: AttemptView;
  onChoose: (key: string) => void;
}

export function AttemptList({ attempts, chosen, onChoose }: AttemptListProps) {
  return (
    <ListOf
      label="Attempts"
      rows={attempts}
      mostRows={4.5}
      selected={attempts.indexOf(chosen)}
      onSelect={({ key }) => onChoose(key)}
    >
      {(attempt) => <AttemptRow attempt={attempt} />}
    </ListOf>
  );
}

function AttemptRow({ attempt }: { attempt: AttemptView }) {
  const { official, run, startedAt, durationMs, usage, path } = attempt;
  const started = startedAt && formatTime(startedAt);
  const duration = durationMs !== undefined && `${(durationMs / 1000).toFixed(1)} s`;
  const tokens =
    usage?.promptTokens !== undefined &&
    `${formatNumber(usage.promptTokens)} tokens in, ${formatNumber(usage.completionTokens ?? 0)} out`;

  return (
    <>
      <MarkIcon of={official.status} />
      <span className="clip" title={[run, duration, tokens, path].filter(Boolean).join('\n')}>
        {run}
      </span>
      <span className="attempt-time fill clip muted">{started ?? duration}</span>
    </>
  );
}
