import * as z from 'zod';
import type { JsonObject } from '../../core';

/** The sections of a feedback, in order. Masked data calls them `attr_1` to `attr_6`. */
export const SECTIONS = ['Type', 'Base Stats', 'Generation', 'Abilities', 'Evolution', 'Other'];

/** Points for each correct item of a section. A section that is not listed gives 1. */
export type Weights = Readonly<Record<string, number>>;

/** The weights that the official prompt states. */
export const STATED_WEIGHTS: Weights = {
  Type: 6,
  Abilities: 5,
  'Base Stats': 4,
  Evolution: 3,
  Generation: 2,
  Other: 1,
};

/** The published name of a section, whether or not it is masked. */
export function unmasked(section: string): string {
  const position = /^attr_(\d+)$/i.exec(section)?.[1];
  const known = SECTIONS.find((name) => name.toLowerCase() === section.toLowerCase());
  return (position ? SECTIONS[Number(position) - 1] : known) ?? section;
}

/** The weights that a row states itself, as one made from another catalogue does. */
export function ownWeightsOf(given: JsonObject = {}): Weights | undefined {
  return z.record(z.string(), z.number()).safeParse(given.weights).data;
}

/** The weights that apply to a row, under the section names that its text uses. */
export function weightsFor(given: JsonObject | undefined, isMasked: boolean): Weights {
  const stated = Object.entries(STATED_WEIGHTS).map(
    ([name, weight]) => [isMasked ? `attr_${SECTIONS.indexOf(name) + 1}` : name, weight] as const,
  );
  return ownWeightsOf(given) ?? Object.fromEntries(stated);
}

export function describeWeights(weights: Weights): string {
  return Object.entries(weights)
    .map(([section, weight]) => `${section} ${weight}`)
    .join(', ');
}
