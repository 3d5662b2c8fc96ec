import { formatTokenCount, InputError, type JsonObject } from '../../../core';
import { assemble } from '../../kit/assembly/assemble';
import { endlessly } from '../../kit/assembly/filler';
import { cluePiece } from '../../kit/assembly/pieces';
import type { DatasetGenerator, GenerationContext } from '../../kit/generation';
import {
  countOption,
  LENGTH,
  lengthOption,
  oneOf,
  optionsOf,
  wholeNumber,
} from '../../kit/options';
import { Random } from '../../kit/random';
import { myHolding, NOUNS, someoneElsesHolding, someQuantity } from './holdings';

const OPERATIONS = ['sum', 'difference'] as const;
const MAX_NEEDLES = Math.min(...Object.values(NOUNS).map((nouns) => nouns.length));

interface Order {
  operation: (typeof OPERATIONS)[number];
  needles: number;
  length: number;
  index: number;
}

export const generator: DatasetGenerator = {
  name: 'bbeh-object-counting',
  title: 'BBEH Object Counting',
  options: [
    {
      name: 'operation',
      description: 'operations, taken in turn',
      default: OPERATIONS.join(),
      choices: OPERATIONS,
    },
    lengthOption('4k'),
    countOption(50, 'rows at each length'),
    {
      name: 'needles',
      description: `my holdings in each of the five classes, up to ${MAX_NEEDLES}`,
      default: '10',
    },
  ],

  plan(values, context) {
    const option = optionsOf(values);
    const operations = option.list('operation', oneOf(OPERATIONS));
    const needles = option.one('needles', wholeNumber(1));
    if (needles > MAX_NEEDLES)
      throw new InputError(`There can be ${MAX_NEEDLES} needles in a class at most.`);

    return option.list('length', LENGTH).map((length) => ({
      path: `${formatTokenCount(length)}/bbeh_object_counting.jsonl`,
      count: option.one('count', wholeNumber(1)),
      row: (index) =>
        rowOf(
          { operation: operations[index % operations.length] ?? 'sum', needles, length, index },
          context,
        ),
    }));
  },
};

async function rowOf(
  { operation, needles, length, index }: Order,
  { seed, tokenizer }: GenerationContext,
): Promise<JsonObject> {
  // Length is no part of the seed: a longer row is the same question among more filler.
  const random = new Random(seed, index);
  const classes = random.sample(Object.entries(NOUNS), Infinity).map(([name, nouns]) => {
    const holdings = random
      .sample(nouns, needles)
      .map((noun) => ({ noun, quantity: someQuantity(random) }));
    return { name, holdings, total: holdings.reduce((sum, { quantity }) => sum + quantity, 0) };
  });
  const [first = { name: '', total: 0 }, second = first] = classes;

  const pieces = classes
    .flatMap(({ holdings }) => holdings)
    .map(({ quantity, noun }) => ({
      ...cluePiece(myHolding(quantity, noun, random), { label: noun }),
      depth: random.fraction(),
    }));
  const asked = operation === 'sum' ? 'sum' : 'absolute difference';
  const after = `  What is the ${asked} of the total number of ${first.name} and ${second.name} that I have?`;
  const filler = endlessly(() => someoneElsesHolding(random));

  const { text, tokens } = await assemble(
    { keepsFillerWhole: true, before: '', after, separator: ' ', pieces, filler, length },
    tokenizer,
  );
  if (tokens > length)
    throw new InputError(
      `My holdings alone take ${tokens} tokens. Give a greater length, or fewer needles.`,
    );

  const target =
    operation === 'sum' ? first.total + second.total : Math.abs(first.total - second.total);
  return { task: 'bbeh_object_counting', target: String(target), input: text };
}
