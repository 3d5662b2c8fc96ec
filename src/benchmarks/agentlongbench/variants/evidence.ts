import type { Range } from '../../../core';
import type { Changes, Located } from '../../kit/generation';
import type { Draft } from '../draft';
import { roundNumberOf, splitRounds } from '../render';

/**
 * Whole rounds, by the spans that they hold. Alone: those in the scope, and of a round whose
 * feedback is what matters, not its tool call. Removed: all but those with evidence.
 */
export function withEvidence(
  draft: Draft,
  { item, spans }: Located,
  wanted: NonNullable<Changes['evidence']>,
): Draft {
  const kind = wanted === 'alone' ? 'scope' : 'evidence';
  const holds = ({ start, end }: Range) =>
    spans.some((span) => span.kind === kind && span.start >= start && span.start < end);
  const sections = item.sections.filter(holds);
  const marked = new Set(sections.map(({ round }) => round));
  const needsTools = sections.some(({ role }) => role === 'tool');

  const { system, rounds } = splitRounds(draft.messages);
  const kept = rounds
    .filter(({ number }) => marked.has(number) === (wanted === 'alone'))
    .flatMap(({ messages }) => messages)
    .filter((message) => {
      const isTurn =
        roundNumberOf(message) !== undefined ||
        (message.role === 'assistant' && !message.toolCalls);
      return wanted === 'removed' || needsTools || isTurn;
    });
  return { ...draft, messages: [...system, ...kept] };
}
