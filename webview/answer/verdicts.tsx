import type { AttemptView } from '../../src/api';
import type { Part, StoredVerdict, Verdict } from '../../src/core';
import { Icon } from '../controls/icon';
import { Mark, MarkIcon } from '../controls/mark';
import { formatAnswer } from '../format';

/** The stored, official and lenient verdicts side by side, and why they are what they are. */
export function Verdicts({ attempt }: { attempt: AttemptView }) {
  const { stored, official, lenient } = attempt;
  const parts = official.status === 'unparsed' ? lenient.parts : official.parts;

  return (
    <div className="verdicts">
      <table aria-label="Verdicts">
        <thead>
          <tr>
            <th title="The verdict in the file">Stored</th>
            <th title="By the benchmark's own scoring rules">Official</th>
            <th title="Forgiving the answer's format">Lenient</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td>{stored ? <Judged verdict={stored} /> : <span className="muted">none</span>}</td>
            <td>
              <Judged verdict={official} />
              <Extracted verdict={official} />
            </td>
            <td>
              <Judged verdict={lenient} />
              <Extracted verdict={lenient} />
            </td>
          </tr>
        </tbody>
      </table>
      {parts && <Parts parts={parts} />}
      {notesOn(attempt).map((note) => (
        <p key={note} className="note">
          <Icon name="info" tone="muted" />
          {note}
        </p>
      ))}
    </div>
  );
}

function Judged({ verdict: { status, score } }: { verdict: StoredVerdict }) {
  return (
    <div>
      <Mark of={status} /> {status === 'partial' && score?.toFixed(2)}
    </div>
  );
}

function Extracted({ verdict: { status, extracted } }: { verdict: Verdict }) {
  if (status === 'unparsed' || extracted === null) return null;
  return (
    <div className="extracted" title={`Extracted: ${formatAnswer(extracted)}`}>
      {formatAnswer(extracted)}
    </div>
  );
}

function Parts({ parts }: { parts: Part[] }) {
  return (
    <table aria-label="Parts of the answer">
      <thead>
        <tr>
          <th>Part</th>
          <th>Gold</th>
          <th>Predicted</th>
        </tr>
      </thead>
      <tbody>
        {parts.map(({ label, gold, predicted, correct }) => (
          <tr key={label}>
            <td>
              <span className="mark">
                <MarkIcon of={correct ? 'correct' : 'wrong'} /> {label}
              </span>
            </td>
            <td>{gold}</td>
            <td>{predicted ?? <span className="muted">none</span>}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function notesOn({ official, stored, difference, caveat, isForOtherText }: AttemptView): string[] {
  const isRevised = stored && official.score !== null && stored.score !== official.score;
  const notes = [
    official.reason,
    difference,
    caveat,
    isRevised && 'The stored verdict is not the official one.',
    isForOtherText && 'The model was given another text than the one shown.',
  ];
  return notes.filter((note) => typeof note === 'string');
}
