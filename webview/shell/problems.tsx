import type { Overview } from '../../src/api';
import { formatCount, formatNumber } from '../format';
import { send } from '../host/channel';
import { useQuery } from '../host/use-query';

export function Problems({ overview }: { overview: Overview }) {
  const revision = `${overview.problems}:${overview.revisions.attempts}`;
  const { data: problems = [] } = useQuery('problems', null, revision);
  const unlisted = overview.problems - problems.length;

  return (
    <ul className="problems scroll" aria-label="Problems">
      {problems.map(({ path, file, line, message }, at) => (
        <li key={at}>
          <button
            className="link"
            title="Open this line as text"
            onClick={() => send({ type: 'openLine', path, line })}
          >
            {file === overview.name ? 'Line' : `${file}, line`} {formatNumber(line)}
          </button>{' '}
          {message}
        </li>
      ))}
      {problems.length > 0 && unlisted > 0 && (
        <li className="muted">… and {formatCount(unlisted, 'more problem')}.</li>
      )}
    </ul>
  );
}
