import { formatTokenCount, InputError, type JsonObject } from '../../core';
import { assemble } from '../kit/assembly/assemble';
import { readCorpus } from '../kit/assembly/corpus';
import { endlessly, fillerFor } from '../kit/assembly/filler';
import { cluePiece, SENTENCE, splitText, type Piece } from '../kit/assembly/pieces';
import type { DatasetGenerator, GenerationContext } from '../kit/generation';
import {
  countOption,
  DEPTH,
  LENGTH,
  lengthOption,
  oneOf,
  optionsOf,
  wholeNumber,
} from '../kit/options';
import { Random } from '../kit/random';

const COLOURS = 'amber copper ivory jade slate coral ochre indigo russet silver umber violet'.split(
  ' ',
);
const THINGS =
  'heron kettle anchor ladder lantern otter saddle thimble compass falcon barrel quill'.split(' ');
const PLACES = 'harbour orchard quarry mill lighthouse market ferry chapel bakery library'.split(
  ' ',
);
const STATES = [
  'quiet',
  'crowded',
  'shut',
  'flooded',
  'freshly painted',
  'lost in fog',
  'for sale',
];
const TIMES = [
  'at dawn',
  'by noon',
  'all week',
  'after the storm',
  'on the last day',
  'that winter',
];
const KEYS = COLOURS.flatMap((colour) => THINGS.map((thing) => `${colour}-${thing}`));

const INSTRUCTION = 'Some numbers are hidden in the following text.\n';

interface Cell {
  length: number;
  depth: number;
  sample: number;
}

interface Plan {
  needles: number;
  distractors: number;
  corpus: string[] | undefined;
  repeats: boolean;
}

/** Needle tests in RULER's format, over a grid of lengths and depths. */
export const haystacks: DatasetGenerator = {
  name: 'ruler',
  title: 'Needles in haystacks (RULER format)',
  options: [
    lengthOption('4k,16k,64k'),
    {
      name: 'depth',
      description: 'depths in percent; further needles are spread evenly after the first',
      default: '0,25,50,75,100',
    },
    countOption(1, 'rows for each length and depth'),
    { name: 'needles', description: 'how many are asked about', default: '1' },
    { name: 'distractors', description: 'needles for other keys', default: '0' },
    {
      name: 'filler',
      description: 'a corpus, in place of made-up sentences',
      default: '',
      isPath: true,
    },
    {
      name: 'repeat',
      description: 'whether the corpus may repeat within a row: no or yes',
      default: 'no',
    },
  ],

  async plan(values, context) {
    const option = optionsOf(values);
    const samples = Array.from(
      { length: option.one('count', wholeNumber(1)) },
      (_, sample) => sample,
    );
    const cells = option
      .list('length', LENGTH)
      .flatMap((length) =>
        option
          .list('depth', DEPTH)
          .flatMap((depth) => samples.map((sample) => ({ length, depth, sample }))),
      );

    const plan = {
      needles: option.one('needles', wholeNumber(1)),
      distractors: option.one('distractors', wholeNumber(0)),
      repeats: option.one('repeat', oneOf(['no', 'yes'])) === 'yes',
      corpus: values.filler ? await readCorpus(values.filler, context.encoding) : undefined,
    };
    if (plan.needles + plan.distractors > KEYS.length)
      throw new InputError(`There can be ${KEYS.length} needles and distractors at most.`);

    return [
      {
        path: 'niah.jsonl',
        count: cells.length,
        row: (at) => (cells[at] ? rowOf(cells[at], plan, context) : {}),
      },
    ];
  },
};

async function rowOf(
  { length, depth, sample }: Cell,
  plan: Plan,
  { seed, tokenizer }: GenerationContext,
): Promise<JsonObject> {
  const random = new Random(seed, length, depth, sample);
  const planted = random
    .sample(KEYS, plan.needles + plan.distractors)
    .map((key) => ({ key, value: String(1_000_000 + random.below(9_000_000)) }));
  const asked = planted.slice(0, plan.needles);

  const pieces = planted.map(({ key, value }, at): Piece => {
    const piece = cluePiece(`One of the special magic numbers for ${key} is: ${value}.`, {
      label: key,
    });
    return {
      ...piece,
      depth: at < plan.needles ? depth + ((1 - depth) * at) / plan.needles : random.fraction(),
    };
  });

  const admits = (passage: string) =>
    !planted.some(({ key, value }) => passage.includes(key) || passage.includes(value));
  const filler = plan.corpus
    ? fillerFor(pieces, { extra: readingOn(plan.corpus, random), repeats: plan.repeats, admits })
    : endlessly(() => `The ${random.one(PLACES)} was ${random.one(STATES)} ${random.one(TIMES)}.`);

  const after = `\n${questionAbout(asked.map(({ key }) => key))}`;
  const { text, tokens } = await assemble(
    { before: INSTRUCTION, after, separator: ' ', pieces, filler, length },
    tokenizer,
  );
  if (tokens > length)
    throw new InputError(
      `The needles and the question alone take ${tokens} tokens. Give at least that length.`,
    );

  const percent = Number((depth * 100).toFixed(4));
  return {
    id: `${formatTokenCount(length)}_d${percent}_${sample}`,
    outputs: asked.map(({ value }) => value),
    length: tokens,
    context_length: length,
    depth_percent: percent,
    input: text,
  };
}

/** The corpus in its own order, from a random place and round to it again. */
function* readingOn(corpus: string[], random: Random): Iterable<string> {
  const start = random.below(corpus.length);
  for (const passage of [...corpus.slice(start), ...corpus.slice(0, start)])
    yield* splitText(passage, SENTENCE);
}

function questionAbout(keys: string[]): string {
  const listed = new Intl.ListFormat('en-US').format(keys);
  return keys.length === 1
    ? `What is the special magic number for ${listed}?`
    : `What are all the special magic numbers for ${listed}?`;
}
