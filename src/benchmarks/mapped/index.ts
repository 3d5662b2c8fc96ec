import { cutIntoPieces, PARAGRAPH, SENTENCE } from '../assembly/pieces';
import type { Frame } from '../assembly/frame';
import { reassembling } from '../assembly/regenerator';
import type { Benchmark } from '../benchmark';
import { MAPPED } from '../field-map';
import type { Located } from '../generation';
import { beforeInquiry } from '../item';
import { matching } from '../matching';
import { guessFromGold } from '../occurrences';
import { promptedBy } from '../template';
import template from './prompt.txt?raw';
import { readRow } from './row';

/** Rows of any shape, whose fields the user has named. */
export const mapped: Benchmark = {
  name: 'mapped',
  title: 'Mapped records',
  recognise: readRow,
  ...promptedBy('mapped', template),
  retrieval: { contextOf: beforeInquiry },
  solverFor: () => undefined,
  locate: (item) => guessFromGold(item, [beforeInquiry(item)]),
  scorer: matching,
  regenerator: reassembling(frameOf),
};

function frameOf({ item, spans }: Located): Frame {
  const { text, question, gold = null } = item;
  const context = beforeInquiry(item);
  const unit = text.slice(0, context.end).includes('\n\n') ? PARAGRAPH : SENTENCE;

  return {
    before: '',
    after: text.slice(context.end),
    unit,
    pieces: cutIntoPieces(text, context, spans, unit),
    // Nothing is known of the task, so its evidence keeps its order.
    isOrdered: true,
    more: { from: 'corpus' },
    toRow: (assembled) => ({
      [MAPPED]: { context: assembled.text.slice(0, assembled.context.end), question, gold },
    }),
  };
}
