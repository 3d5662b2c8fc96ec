import { InputError } from '../../../core';
import type { Changes } from '../../kit/generation';
import type { Draft } from '../draft';
import { readFeedback } from '../feedback';
import { fieldsOf } from '../question';
import { QUESTION_TYPES } from '../question-types';
import { renderTranscript, roundNumberOf } from '../render';
import { nameOfSetting } from '../setting';
import { solverFor } from '../solver';

/** The same transcript, asked about another round or target. */
export function reask(draft: Draft, { round, target }: Pick<Changes, 'round' | 'target'>): Draft {
  const { type, rounds: before } = draft.question;
  const rounds = round ?? before;
  if (new Set(rounds).size !== before.length || rounds.length !== before.length) {
    const wanted = before.length === 1 ? 'one round' : 'two different rounds, such as 3,7';
    throw new InputError(`${QUESTION_TYPES[type].label} asks about ${wanted}.`);
  }

  // This question is about the round's own guess, which is sure to be in its tool result.
  const guess = round && type === 'find_target_offsets_tool' ? guessIn(draft, round[0]) : undefined;
  const question = { ...draft.question, rounds, target: target ?? guess ?? draft.question.target };
  return withDerivedGold({ ...draft, question, wording: undefined });
}

/** A published row has no game behind it, so the gold answer of its variant is the solver's. */
export function withDerivedGold(draft: Draft): Draft {
  const solution = solve(draft);
  if (solution.status === 'solved') return { ...draft, gold: solution.answer };
  throw new InputError(`That variant would have no answer. ${solution.reason}`);
}

export function solve({ question, wording, setting, messages }: Draft) {
  const given = { ...fieldsOf(question, setting), ...(wording && { question: wording }) };
  const { label: task } = QUESTION_TYPES[question.type];
  const transcript = renderTranscript(messages, given.question);
  return solverFor(task).solve({
    benchmark: '',
    task,
    question: given.question,
    variant: nameOfSetting(setting),
    given,
    ...transcript,
  });
}

function guessIn({ messages }: Draft, round: number | undefined): string | undefined {
  const content = messages.find((message) => roundNumberOf(message) === round)?.content ?? '';
  return readFeedback(content, { start: 0, end: content.length })?.guess;
}
