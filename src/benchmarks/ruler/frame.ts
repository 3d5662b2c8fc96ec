import type { Frame } from '../kit/assembly/frame';
import { cutIntoPieces, LINE, SENTENCE } from '../kit/assembly/pieces';
import type { Located } from '../kit/generation';
import { haystackOf } from './haystack';
import { outputsOf } from './outputs';
import { familyOf } from './tasks';
import { keysAskedIn } from './tasks/needles';

const MAX_MEAN_LINE = 600;
/** More rival needles than this are the haystack itself. */
const MAX_COMPANIONS = 20;

export function frameOf({ item, spans }: Located): Frame | undefined {
  const { text, task, question, gold = [], fields } = item;
  const family = familyOf(task);
  const evidence = spans.filter(({ kind }) => kind === 'evidence');
  const context = haystackOf(item, spans[0]?.start);
  const isCounting = family === 'cwe' || family === 'fwe';
  if (isCounting || question === '' || evidence.some(({ end }) => end > context.end))
    return undefined;

  const lines = text.slice(context.start, context.end).split('\n').length;
  const unit = lines > 2 && (context.end - context.start) / lines < MAX_MEAN_LINE ? LINE : SENTENCE;
  const taboo = [
    ...outputsOf(gold),
    ...keysAskedIn(question),
    ...(family === 'vt' ? ['VAR '] : []),
  ];

  return {
    before: text.slice(0, context.start),
    after: text.slice(context.end),
    unit,
    pieces: cutIntoPieces(
      text,
      context,
      spans.length - evidence.length > MAX_COMPANIONS ? evidence : spans,
      unit,
    ),
    // A variable must get its value before it can pass it on.
    isOrdered: family === 'vt',
    more: {
      from: 'rows or corpus',
      admits: (passage) => !taboo.some((word) => passage.includes(word)),
    },
    toRow: ({ text: input, tokens }) => ({
      index: fields.index ?? 0,
      task,
      input,
      outputs: outputsOf(gold),
      length: tokens,
    }),
  };
}
