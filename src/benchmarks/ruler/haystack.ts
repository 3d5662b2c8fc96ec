import { endOfLastMatch, type Item, type Range } from '../../core';
import { startOfQuestion } from '../../formats';

const INSTRUCTION = /(?:quiz you about the \w+ afterwards|hidden in the following text)\.\s*/g;
const MAX_INSTRUCTION_LINE = 400;

/** The text after the instruction and up to the question. It starts no later than `firstNeedle`. */
export function haystackOf({ text, question }: Item, firstNeedle?: number): Range {
  const before = text.slice(0, startOfQuestion(text, question));
  const end = before.replace(/Question: $/, '').trimEnd().length;

  const head = text.slice(0, firstNeedle ?? end);
  const start = endOfLastMatch(head, INSTRUCTION);
  if (start !== undefined) return { start, end };

  const firstLine = /^.*\n\s*/.exec(head)?.[0].length ?? 0;
  return { start: firstLine <= MAX_INSTRUCTION_LINE ? firstLine : 0, end };
}
