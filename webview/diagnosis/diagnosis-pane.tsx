import type { Check, ProbeResult, Trial } from '../../src/api';
import { Empty } from '../controls/empty';
import { Icon } from '../controls/icon';
import { MarkIcon } from '../controls/mark';
import { Button } from '../controls/toolkit';
import { formatCount } from '../format';
import { commanding, send } from '../host/channel';
import { useQuery } from '../host/use-query';
import './diagnosis.css';

interface DiagnosisPaneProps {
  position: number;
  attempt: string | undefined;
  /** The model whose probes were asked for last. */
  model: string | undefined;
  revision: string;
}

const RESULTS: Record<Check['result'], { name: string; tone: string; label: string }> = {
  passed: { name: 'pass', tone: 'good', label: 'passed' },
  failed: { name: 'error', tone: 'bad', label: 'failed' },
  unknown: { name: 'dash', tone: 'muted', label: 'not known' },
};

export function DiagnosisPane({ revision, ...params }: DiagnosisPaneProps) {
  const { data, error } = useQuery('diagnosis', params, revision);
  if (error) return <Empty icon="error" message={error} />;
  if (!data) return <Empty icon="loading codicon-modifier-spin" message="Checking…" />;

  const { cause, title, sentence, checks, isSettled, model, probes, chance } = data;
  return (
    <div className="diagnosis column scroll">
      <p className={cause === 'inconclusive' ? 'conclusion' : 'conclusion found'} role="status">
        <strong>{title}.</strong> {sentence}
      </p>

      <h3>Free checks</h3>
      <ul>
        {checks.map(({ name, result, sentence }) => (
          <li key={name} className="note">
            <Icon {...RESULTS[result]} />
            {sentence}
          </li>
        ))}
      </ul>

      {model && (
        <>
          <h3>Probes of {model}</h3>
          <table aria-label="Probes">
            <tbody>
              {probes.map((probe) => (
                <ProbeRow key={probe.label} probe={probe} />
              ))}
            </tbody>
          </table>
          {chance > 0.01 && (
            <p className="note muted">A guess would be right 1 time in {Math.round(1 / chance)}.</p>
          )}
        </>
      )}
      {!isSettled && (
        <div className="bar">
          <Button primary onClick={commanding('probeItem')}>
            {model ? 'Probe further…' : 'Probe a model…'}
          </Button>
          {!model && <span className="muted">You see the cost before anything is sent.</span>}
        </div>
      )}
    </div>
  );
}

function ProbeRow({ probe: { label, tokens, trials, discarded } }: { probe: ProbeResult }) {
  return (
    <tr>
      <th scope="row">
        {label}{' '}
        {tokens !== undefined && (
          <span className="muted number">· {formatCount(tokens, 'token')}</span>
        )}
      </th>
      <td className="number">
        {trials.filter(({ isRight }) => isRight).length} of {trials.length}
      </td>
      <td>
        {trials.map((trial) => (
          <TrialButton key={trial.position} trial={trial} isCounted />
        ))}
        {discarded.map((trial) => (
          <TrialButton key={trial.position} trial={trial} isCounted={false} />
        ))}
      </td>
    </tr>
  );
}

function TrialButton({
  trial: { status, answer, path, position },
  isCounted,
}: {
  trial: Trial;
  isCounted: boolean;
}) {
  const title = `${isCounted ? 'Open' : 'Not counted: failed, cut, or a copy. Open'} this attempt: ${status}, "${answer}"`;
  return (
    <button
      className="toggle"
      title={title}
      aria-label={title}
      onClick={() => send({ type: 'openAttempt', path, position })}
    >
      <MarkIcon of={isCounted || status === 'error' ? status : 'unscored'} />
    </button>
  );
}
