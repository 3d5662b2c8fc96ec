import { formatTokenCount, InputError, type JsonObject } from '../../core';
import { assemble, FillerShortage } from '../kit/assembly/assemble';
import { readCorpus } from '../kit/assembly/corpus';
import { fillerFor, withoutSpace } from '../kit/assembly/filler';
import { cluePiece, PARAGRAPH } from '../kit/assembly/pieces';
import { place } from '../kit/assembly/placement';
import type {
  Changes,
  DatasetGenerator,
  GenerationContext,
  GeneratorOption,
  OptionValues,
  PlannedFile,
} from '../kit/generation';
import { DEPTH, LENGTH, lengthOption, oneOf, optionsOf, readList, TEXT } from '../kit/options';
import { noteOfSpans } from '../kit/quotes';
import { Random } from '../kit/random';
import { anatomyOf } from './anatomy';
import { labelOf } from './clues';
import { readExpanded, type Expanded } from './expanded';
import { otherOrder } from './frame';
import { promptOf } from './prompt';

type Layout = Pick<Changes, 'length' | 'depth' | 'placement' | 'inquiry' | 'repeat'>;

export const LAYOUT_OPTIONS: GeneratorOption[] = [
  {
    name: 'filler',
    description: 'the corpus: a folder of text, records with a "text" field, or a long split',
    default: '',
    isPath: true,
  },
  { name: 'placement', description: 'scattered or grouped', default: 'scattered' },
  {
    name: 'depth',
    description:
      'in place of a placement: depths in percent, for the first clue, the second and so on',
    default: '',
  },
  { name: 'inquiry', description: 'last or first', default: 'last' },
  {
    name: 'repeat',
    description: 'whether filler may repeat within a row: no or yes',
    default: 'no',
  },
];

export const assembly: DatasetGenerator = {
  name: 'longreason',
  title: 'LongReason, from clues and filler',
  options: [
    {
      name: 'source',
      description: 'an "expanded" file, or rows that record their clues',
      default: '',
      isPath: true,
    },
    lengthOption('8k,16k,32k,64k,128k'),
    ...LAYOUT_OPTIONS,
  ],

  async plan(values, context) {
    const layouts = readLayouts(values);
    const option = optionsOf(values);
    const questions = await readExpanded(option.one('source', TEXT), context.encoding);
    return planLengths(
      questions,
      await readCorpus(option.one('filler', TEXT), context.encoding),
      layouts,
      context,
    );
  },
};

export function readLayouts(values: OptionValues): Layout[] {
  const option = optionsOf(values);
  const depth = values.depth ? readList('depth', values.depth, DEPTH) : undefined;
  const placement = option.one('placement', oneOf(['scattered', 'grouped']));
  const layout = {
    depth,
    placement: depth ? undefined : placement,
    inquiry: option.one('inquiry', oneOf(['last', 'first'])),
    repeat: option.one('repeat', oneOf(['no', 'yes'])) === 'yes' || undefined,
  };
  return option.list('length', LENGTH).map((length) => ({ ...layout, length }));
}

export function planLengths(
  questions: Expanded[],
  corpus: string[],
  layouts: Layout[],
  context: GenerationContext,
): PlannedFile[] {
  // A long split can serve as the corpus, and then brings the other questions' clues with it.
  const clues = new Set(questions.flatMap((question) => question.clues.map(withoutSpace)));
  const filler = corpus.filter((passage) => !clues.has(withoutSpace(passage)));

  return layouts.map((layout) => {
    const count = context.tokenizer.counter();
    return fileOf(`${formatTokenCount(layout.length ?? 0)}.jsonl`, questions, (question) =>
      rowOf(question, filler, layout, context, count),
    );
  });
}

export function fileOf<T>(
  path: string,
  sources: T[],
  make: (source: T) => ReturnType<PlannedFile['row']>,
): PlannedFile {
  return {
    path,
    count: sources.length,
    row: (index) => (sources[index] === undefined ? {} : make(sources[index])),
  };
}

/** With no filler and no layout, this is the row of the `expanded` split. */
export async function rowOf(
  question: Expanded,
  corpus: string[],
  layout: Layout,
  context: GenerationContext,
  count = context.tokenizer.counter(),
): Promise<JsonObject> {
  const { id, clues, inquiry, answer, columns } = question;
  const { length, repeat } = layout;
  // Length is no part of the seed, so that a question's clues have the same depths at every length.
  const random = new Random(context.seed, id);

  // Questions differ in how many clues they have. Any beyond the last depth share it.
  const depth =
    layout.depth && clues.map((_, at) => layout.depth?.[at] ?? layout.depth?.at(-1) ?? 0);

  try {
    const pieces = place(
      clues.map((clue, at) => cluePiece(clue, labelOf(at))),
      { placement: layout.placement, depth },
      false,
      random,
    );
    const filler = fillerFor(pieces, { extra: random.shuffled(corpus), repeats: repeat });
    const blueprint = {
      ...surroundingsOf(inquiry, layout, context),
      separator: PARAGRAPH.separator,
      pieces,
      filler,
      length,
    };
    const {
      text,
      spans,
      tokens,
      context: range,
    } = await assemble(blueprint, context.tokenizer, count);
    if (length && tokens > length)
      context.warn(
        `Question ${id} takes ${tokens} tokens with no filler, which is more than ${length}.`,
      );

    const background = text.slice(range.start, range.end);
    return {
      example_idx: id,
      answer,
      final_inquiry: inquiry,
      ...columns,
      needlepoint: noteOfSpans(text, spans),
      background,
      prompt: text,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint = error instanceof FillerShortage ? ' (Set "repeat" to yes.)' : '';
    throw new InputError(`Question ${id}: ${error.message}${hint}`);
  }
}

function surroundingsOf(inquiry: string, layout: Layout, { templates }: GenerationContext) {
  const stand = '\ufffc';
  const text = promptOf(stand, inquiry, templates);
  const start = text.indexOf(stand);
  const usual = { before: text.slice(0, start), after: text.slice(start + 1) };

  const order = otherOrder({ text, ...anatomyOf(text, stand, inquiry) }, { start, end: start + 1 });
  if (order) return order.position === (layout.inquiry ?? order.position) ? usual : order.moved;
  if (layout.inquiry !== 'first') return usual;
  throw new InputError(
    'To put the inquiry first, the template needs the published "###" headings.',
  );
}
