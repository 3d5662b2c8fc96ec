import { formatTokenCount, InputError, type JsonObject } from '../../../core';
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
import { noise, pairsOf, sentenceOf, swapOf, type Event } from './noise';

const VARIANTS = ['plain', 'named'] as const;
const PEOPLE = ['Anwar', 'Bea', 'Cyrus', 'Dalia', 'Emil', 'Freya', 'Goran'];
const BALLS = ['teal', 'grey', 'gold', 'jade', 'rust', 'plum', 'navy'].map(
  (colour) => `${colour} ball`,
);
const VERB = 'swap balls';
/** Room is kept for this much in each lasting swap that is still to come. */
const SWAP_TOKENS = 20;
const MAX_MISFITS = 50;

interface Order {
  namesActions: boolean;
  swaps: number;
  length: number;
  index: number;
}

export const generator: DatasetGenerator = {
  name: 'bbeh-shuffled-objects',
  title: 'BBEH Shuffled Objects',
  options: [
    {
      name: 'variant',
      description: 'variants (named ones say "Action 3 repeats"), taken in turn',
      default: VARIANTS.join(),
      choices: VARIANTS,
    },
    lengthOption('4k'),
    countOption(50, 'rows at each length'),
    { name: 'swaps', description: 'swaps that are not undone', default: '7' },
  ],

  plan(values, context) {
    const option = optionsOf(values);
    const variants = option.list('variant', oneOf(VARIANTS));
    const swaps = option.one('swaps', wholeNumber(1));

    return option.list('length', LENGTH).map((length) => ({
      path: `${formatTokenCount(length)}/bbeh_shuffled_objects.jsonl`,
      count: option.one('count', wholeNumber(1)),
      row: (index) =>
        rowOf(
          { namesActions: variants[index % variants.length] === 'named', swaps, length, index },
          context,
        ),
    }));
  },
};

function rowOf(
  { namesActions, swaps, length, index }: Order,
  { seed, tokenizer }: GenerationContext,
): JsonObject {
  // Length is no part of the seed: a longer row is the same question among more noise.
  const random = new Random(seed, index);
  const pairs = pairsOf(PEOPLE);
  const balls = random.sample(BALLS, BALLS.length);
  const lasting = Array.from({ length: swaps }, () => swapOf(random.one(pairs), VERB));
  const depths = lasting.map(() => random.fraction()).sort((a, b) => a - b);
  const asked = random.one(lasting.flatMap(({ pair = [] }) => pair));

  const labelOf = (ball = '') => `(${String.fromCharCode(65 + balls.indexOf(ball))})`;
  const dealt = new Intl.ListFormat('en-US').format(
    PEOPLE.map((person, at) => `${person} has a ${balls[at] ?? ''}`),
  );
  const opening = `At the start of the game, everyone holds one ball: ${dealt}.\nThey go on to trade.`;
  const question = ` At the end of the game, ${asked} has the\nOptions:\n${balls.map((ball) => `${labelOf(ball)} ${ball}`).join('\n')}`;

  const count = tokenizer.counter();
  const story = new Story(
    new Map(PEOPLE.map((person, at) => [person, balls[at] ?? ''])),
    namesActions,
    count,
    random,
  );
  const budget = length - count(opening) - count(question);
  if (budget < swaps * SWAP_TOKENS)
    throw new InputError(`${swaps} swaps do not fit in ${length} tokens. Give a greater length.`);

  const fillTo = (tokens: number) => {
    for (let misfits = 0; story.tokens < tokens && misfits < MAX_MISFITS;) {
      if (!story.tell(noise(pairs, VERB, random), tokens)) misfits++;
    }
  };
  lasting.forEach((swap, at) => {
    fillTo(Math.min((depths[at] ?? 0) * budget, budget - (swaps - at) * SWAP_TOKENS));
    story.tell([swap], Infinity);
  });
  fillTo(budget);

  return {
    task: 'bbeh_shuffled_objects',
    target: labelOf(story.held.get(asked)),
    input: opening + story.text + question,
  };
}

/** The events so far, and who holds what after them. */
class Story {
  text = '';
  tokens = 0;
  private names = new Map<string, number>();

  constructor(
    readonly held: Map<string, string>,
    private readonly namesActions: boolean,
    private readonly count: (text: string) => number,
    private readonly random: Random,
  ) {}

  /** Adds all of the events or, if they would pass `limit` tokens, none. */
  tell(events: Event[], limit: number): boolean {
    const names = new Map(this.names);
    const told = events
      .map((event) => ` ${this.namesActions ? this.byName(event, names) : sentenceOf(event)}`)
      .join('');
    const tokens = this.tokens + this.count(told);
    if (tokens > limit) return false;

    this.names = names;
    this.tokens = tokens;
    this.text += told;
    for (const [a, b] of events.flatMap(({ pair }) => (pair ? [pair] : []))) {
      const [ofA = '', ofB = ''] = [this.held.get(a), this.held.get(b)];
      this.held.set(a, ofB).set(b, ofA);
    }
    return true;
  }

  private byName(event: Event, names: Map<string, number>): string {
    const name = names.get(event.wording);
    if (name !== undefined)
      return this.random.chance(0.5) ? `Then, Action ${name} repeats.` : sentenceOf(event);

    names.set(event.wording, names.size + 1);
    return `Then, ${event.wording} (let's call it Action ${names.size}).`;
  }
}
