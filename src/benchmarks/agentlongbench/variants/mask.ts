import { InputError } from '../../../core';
import { SECTIONS } from '../attributes';
import type { Draft } from '../draft';
import { Masker } from '../masking';
import { QUESTION_TYPES } from '../question-types';
import { pokemonCatalogue } from '../rollout/catalogue';
import { catalogueFor } from '../rollout/recipe';

/** The same game and question in symbols. Gold is carried over, so a disputed one stays disputed. */
export async function mask(draft: Draft, path: string): Promise<Draft> {
  const { question, gold, recipe, setting } = draft;
  if (QUESTION_TYPES[question.type].target && question.target === undefined) {
    throw new InputError('The row does not say in a field which name or value it asks about.');
  }

  const catalogue = await (recipe ? catalogueFor(recipe, path) : pokemonCatalogue());
  const guessed = draft.messages.flatMap(({ role, content }) => {
    const [, name, id] =
      /^Round \d+: Guess (.+) \(#(\d+)\)/.exec(role === 'user' ? content : '') ?? [];
    return name && id ? [[name, id] as const] : [];
  });
  const listed = catalogue.profiles.map(({ name, id }) => [name, id] as const);
  const sections = recipe ? catalogue.sections.map(({ name }) => name) : SECTIONS;

  // The row's own ids come first, and so win where it spells a name otherwise than we do.
  const masker = new Masker(new Map([...guessed, ...listed, ...guessed]), sections);
  const messages = draft.messages.map((message) => masker.message(message));
  return {
    ...draft,
    setting: { ...setting, isMasked: true },
    messages,
    question: masker.question(question),
    wording: undefined,
    gold: gold === undefined ? undefined : masker.answer(question, gold),
  };
}
