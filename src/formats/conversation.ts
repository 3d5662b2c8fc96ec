import { renderMessages, type Answer, type Json, type Message, type Recognised } from '../core';
import { answerOf } from './row-fields';

const QUESTION_LENGTH = 300;

/** The parts of an item that its prompt gives. Without a stated question, the end of the last turn stands for it. */
export function itemOfPrompt(
  prompt: Message[],
  question?: string,
): Pick<Recognised, 'text' | 'sections' | 'prompt' | 'question'> {
  const ending =
    prompt
      .findLast(({ role }) => role === 'user')
      ?.content.slice(-4000)
      .trim() ?? '';
  const asked =
    question ?? ending.split(/\n\s*\n/).findLast((part) => part.includes('?')) ?? ending;
  return {
    ...renderMessages(prompt),
    prompt: prompt.length > 0 ? prompt : undefined,
    question: asked.trim().slice(0, QUESTION_LENGTH),
  };
}

/** A target as tools log it. GSM8K's is a worked solution that ends in `#### 18`, and a list may be in Python's spelling. */
export function goldOf(target: Json | undefined): Answer | undefined {
  if (typeof target !== 'string') return answerOf(target);
  if (/^\['[^]*'\]$/.test(target)) return target.slice(2, -2).split("', '");
  return target.replace(/^[^]*#### /, '').trim() || undefined;
}
