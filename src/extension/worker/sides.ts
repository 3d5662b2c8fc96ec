import { DERIVATION, derivationOf } from '../../pipeline/derivation';
import { relativesOf } from '../../pipeline/relatives';
import { methodOf } from '../../results/sent-context';
import { attemptKeyOf, type AttemptView, type Side } from '../../views';
import { attemptsAt, viewOfAttempt } from './attempts';
import type { OpenItem } from './open-item';
import type { Session } from './session';

/** All that a trace of an item can be compared with: its attempts, the solver, and its variants' attempts. */
export async function sidesAt(
  { current, preferences }: Session,
  open: OpenItem,
): Promise<AttemptView[]> {
  const { item } = open.subject;
  const attempts = await attemptsAt(current, open);
  const derivation = derivationOf(item);

  const relatives = (await relativesOf(open.subject, preferences.storageFolder)).map(
    ({ path, entry, attempt, relation }) =>
      viewOfAttempt(attempt, entry, {
        path,
        key: attemptKeyOf({ path, position: entry.position }),
        run: `${methodOf(attempt) ?? 'Result'} · ${relation}`,
      }),
  );
  return [
    ...attempts,
    ...(derivation
      ? [viewOfAttempt(derivation, item, { path: '', key: 'solver', run: DERIVATION })]
      : []),
    ...relatives.filter(({ key }) => !attempts.some((attempt) => attempt.key === key)),
  ];
}

export function pairIn(
  sides: AttemptView[],
  keys: { left: string; right: string },
): [AttemptView, AttemptView] {
  const [left, right] = [keys.left, keys.right].map((key) =>
    sides.find((side) => side.key === key),
  );
  if (left && right) return [left, right];
  throw new Error('One of the two attempts is gone. Pick them again.');
}

/** Without its text, which the page gets as a diff. */
export function sideOf({ key, run, official, said, caveat, startedAt }: AttemptView): Side {
  return { key, run, official, said, caveat, startedAt };
}
