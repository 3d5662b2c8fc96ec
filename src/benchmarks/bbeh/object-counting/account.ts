import { count } from '../../../core';
import type { Account, Cue, StepsWith } from '../../kit/cues';
import { classOf } from './nouns';
import { findHoldings, findQuestion, type Holding } from './reading';

/** A model that goes through the text names other people's things too, in order to set them aside. */
const SETS_ASIDE = /\b(?:not|no|ignor\w*|exclud\w*|skip\w*|irrelevant|others?|else)\b|n't|[✗✘❌]/i;

export function cuesOf(text: string): Cue[] {
  return findHoldings(text).map(cueOf);
}

/** Tries whether the needles that a trace leaves out, and the things that it adds, give its answer. */
export function accountFor(
  text: string,
  answer: number,
  stepsWith: StepsWith,
): Account | undefined {
  const question = findQuestion(text);
  if (!question) return undefined;

  const holdings = findHoldings(text.slice(0, question.start));
  const isAsked = ({ noun }: Holding) => question.classes.includes(classOf(noun) ?? '');
  const needles = holdings.filter((each) => each.isMine && isAsked(each));
  const leftOut = needles.filter((needle) => stepsWith(cueOf(needle)).length === 0);
  if (leftOut.length === needles.length) return undefined;

  const alike = new Set(needles.map((needle) => JSON.stringify(cueOf(needle))));
  const taken = holdings.filter(
    (each) => !alike.has(JSON.stringify(cueOf(each))) && isTaken(each, stepsWith),
  );
  const [theirs, misfiled] = [
    taken.filter((each) => !each.isMine && isAsked(each)),
    taken.filter(({ isMine }) => isMine),
  ];

  const answerWith = (without: Holding[], added: Holding[]) => {
    const counted = [...needles.filter((needle) => !without.includes(needle)), ...added];
    const signOf = ({ noun }: Holding) =>
      question.operation === 'difference' && classOf(noun) === question.classes[1] ? -1 : 1;
    return Math.abs(counted.reduce((sum, each) => sum + signOf(each) * each.quantity, 0));
  };

  // In a difference, nothing says to which side a thing of a third class was added.
  const additions =
    question.operation === 'sum' ? [[], theirs, misfiled, [...theirs, ...misfiled]] : [[], theirs];
  const readings = additions.flatMap((added) =>
    [leftOut, []].map((without) => ({ without, added })),
  );
  const fitting = readings.find(({ without, added }) => answerWith(without, added) === answer);
  const misread = fitting
    ? undefined
    : leftOut
        .flatMap((needle) => misreadingsOf(needle, stepsWith))
        .find(({ read }) => answerWith(leftOut, [read]) === answer);
  if (misread) {
    const { needle, read } = misread;
    const others =
      leftOut.length > 1
        ? `, and without the ${count(leftOut.length - 1, 'needle')} that it does not mention`
        : '';
    const sentence = `The trace has ${read.quantity} ${read.noun} where the text has ${needle.quantity}. Counted so${others}, the answer is exactly the model's ${answer}.`;
    return { sentence, explainsError: true, leftOut: leftOut.map(labelled), added: [] };
  }

  const { without, added } = fitting ?? { without: leftOut, added: theirs };

  const changes = [
    without.length > 0 &&
      `without the ${count(without.length, 'needle')} that the trace does not mention`,
    added.length > 0 && `with the ${count(added.length, 'other holding')} that it lists`,
  ].filter(Boolean);
  const result = fitting
    ? `exactly the model's ${answer}`
    : `${answerWith(without, added)}, and not the model's ${answer}`;
  return {
    sentence:
      changes.length > 0
        ? `Counted ${changes.join(' and ')}, the answer is ${result}.`
        : `The trace mentions all ${needles.length} needles and adds none, so its mentions do not explain the error.`,
    explainsError: fitting !== undefined,
    leftOut: without.map(labelled),
    added: added.map(labelled),
  };
}

/** Traces shorten "google (pixel) mobiles" to either of its first words. */
function cueOf({ quantity, noun }: Holding): Cue {
  const names = [/^\S+/.exec(noun)?.[0], /\((.+?)\)/.exec(noun)?.[1]];
  return { groups: [names.flatMap((name) => name ?? []), [String(quantity)]], isInOneClause: true };
}

/** A needle with each quantity that the trace puts right before or after its name. */
function misreadingsOf(needle: Holding, stepsWith: StepsWith) {
  const [names = []] = cueOf(needle).groups;
  const stem = (names[0] ?? '').replace(/\W/g, '.').slice(0, 4);
  const beside = new RegExp(`(\\d+)\\W+${stem}|${stem}\\w*\\W+(\\d+)`, 'gi');

  return stepsWith({ groups: [names] })
    .flatMap((step) => [...step.matchAll(beside)])
    .map(([, before, after]) => ({
      needle,
      read: { ...needle, quantity: Number(before ?? after) },
    }));
}

function isTaken(holding: Holding, stepsWith: StepsWith): boolean {
  const owner = holding.isMine ? undefined : holding.owner.replace(/^My /, '').toLowerCase();
  const steps = stepsWith(cueOf(holding));
  return (
    steps.length > 0 &&
    !steps.some((step) => SETS_ASIDE.test(step) || (owner && step.toLowerCase().includes(owner)))
  );
}

function labelled({ start, end, owner, isMine, quantity, noun }: Holding) {
  return { start, end, label: `${isMine ? '' : `${owner}'s `}${quantity} ${noun}` };
}
