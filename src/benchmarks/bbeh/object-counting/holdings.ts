import type { Random } from '../../kit/random';
import { ANIMALS, FRUITS, INSTRUMENTS } from './lexicon';

const MAKES =
  'alder birch cedar delta ember fjord grove heath isle juniper kestrel larch mesa north opal pike'.split(
    ' ',
  );
const OTHERS = 'neighbour niece nephew teacher landlord colleague godmother doctor'.split(' ');

/** Plural nouns by class. Only those of the lexicon whose plural is plain. */
export const NOUNS = {
  'animals/insects': plurals(ANIMALS),
  fruits: plurals(FRUITS),
  'musical instruments': plurals(INSTRUMENTS),
  cars: MAKES.flatMap((make) => [`${make} estate cars`, `${make} sports cars`]),
  mobiles: MAKES.flatMap((make) => [`${make} mini mobiles`, `${make} pro mobiles`]),
};

const ALL_NOUNS = Object.values(NOUNS).flat();

/** Nothing that somebody else has can change the answer. */
export function someoneElsesHolding(random: Random): string {
  return `My ${random.one(OTHERS)} has ${someQuantity(random)} ${random.one(ALL_NOUNS)}.`;
}

/** Half of them come with a story, whose other numbers are there to mislead. */
export function myHolding(quantity: number, noun: string, random: Random): string {
  if (random.chance(0.5)) return `I have ${quantity} ${noun}.`;

  const lost = 1 + random.below(40);
  const found = 1 + random.below(quantity - 1);
  const story = `there were ${quantity + lost - found} at first; ${lost} went missing and ${found} turned up, so I am left with ${quantity}`;
  return `I have ${quantity} ${noun} (${story}).`;
}

export function someQuantity(random: Random): number {
  return 2 + random.below(98);
}

function plurals(nouns: string[]): string[] {
  const isIrregular =
    /[sxzhyfoi]$|[ ,']|^(?:bison|cattle|cod|deer|elk|geese|[gm]oose|mice|mouse|reindeer|salmon|sheep|trout|clementinefig|elderberryorange)$/;
  return nouns.filter((noun) => !isIrregular.test(noun)).map((noun) => `${noun}s`);
}
