import type { Frame } from '../kit/assembly/frame';
import type { Located } from '../kit/generation';
import { TASKS } from './tasks';

export function frameOf(located: Located): Frame | undefined {
  const { task, gold = null, prompt } = located.item;
  const parts = TASKS.get(task)?.takeApart?.(located);

  // A result row's text is a whole prompt, and its variant must not get our template as well.
  return (
    parts && {
      ...parts,
      toRow: ({ text }) => ({ task, target: gold, input: text, ...(prompt && { prompt: text }) }),
    }
  );
}
