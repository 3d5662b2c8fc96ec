import { formatAnswer, type Answer, type Item } from '../../core';
import type { Solution, Solver } from '../benchmark';

export type Audit =
  // The note is the part of the reason that a plain "agrees" would hide.
  | { status: 'agrees'; derived: Answer; reason: string; note?: string }
  | { status: 'disagrees'; derived: Answer; reason: string }
  | { status: 'undecidable'; derived?: Answer; reason: string };

const LIST_SPELT_OUT = 6;

/** Checks an item's gold answer against the one that a solver derived from its text. */
export function audit({ gold, lacksEvidence }: Item, solver?: Solver, solution?: Solution): Audit {
  const undecidable = (reason: string) => ({ status: 'undecidable' as const, reason });

  if (lacksEvidence) return undecidable('The evidence was removed on purpose.');
  if (!solver) return undecidable('Needlepoint has no solver for this task.');
  if (!solution) return undecidable('The row has no text. Join it to its dataset.');
  if (solution.status === 'stuck') return undecidable(solution.reason);

  const { answer, note, alternatives = [] } = solution;
  if (gold === undefined) return { ...undecidable('The row has no gold answer.'), derived: answer };

  const readings = [{ answer, note, isAccepted: true }, ...alternatives];
  const fitting = readings.find((reading) => solver.agrees(reading.answer, gold));
  const withNote = (finding: string) =>
    [finding, (fitting ?? solution).note].filter(Boolean).join(' ');

  if (fitting?.isAccepted) {
    const reason = withNote(`The text gives ${brief(fitting.answer)}, as gold does.`);
    return { status: 'agrees', derived: fitting.answer, reason, note: fitting.note };
  }
  const reason = withNote(
    `The text gives ${brief(answer)}, but gold is ${brief(gold)}.${listDifference(answer, gold)}`,
  );
  return { status: 'disagrees', derived: answer, reason };
}

function brief(answer: Answer): string {
  const isLong = Array.isArray(answer) && answer.length > LIST_SPELT_OUT;
  return isLong ? `a list of ${answer.length}` : formatAnswer(answer);
}

/** Two long lists are only counted in the reason, so it also says where they part. */
function listDifference(derived: Answer, gold: Answer): string {
  if (!Array.isArray(derived) || !Array.isArray(gold)) return '';
  if (Math.max(derived.length, gold.length) <= LIST_SPELT_OUT) return '';

  const only = (where: string, these: string[], others: string[]) => {
    const extra = these.filter((entry) => !others.includes(entry));
    const more = extra.length > LIST_SPELT_OUT ? ', …' : '';
    return extra.length === 0
      ? ''
      : ` Only in ${where}: ${extra.slice(0, LIST_SPELT_OUT).join(', ')}${more}.`;
  };
  return only('the text', derived, gold) + only('gold', gold, derived);
}
