import { writeMessage, type Answer, type JsonObject, type Message } from '../../core';
import { NOTE_VERSION } from '../../formats';
import { fieldsOf, type Question } from './question';
import type { Recipe } from './rollout/recipe';
import { nameOfSetting, type Setting } from './setting';

/** A row that is being made or changed. */
export interface Draft {
  setting: Setting;
  question: Question;
  /** The original's own wording, for as long as it still fits the question. */
  wording?: string;
  gold: Answer | undefined;
  messages: Message[];
  /** Fields to carry over as they are. */
  fields: JsonObject;
  recipe?: Recipe;
}

/** The row in the published format, with one field of ours. */
export function rowOf({
  setting,
  question,
  wording,
  gold,
  messages,
  fields,
  recipe,
}: Draft): JsonObject {
  return {
    ...fields,
    ...fieldsOf(question, setting),
    ...(wording && { question: wording }),
    answer: gold ?? null,
    needlepoint: {
      version: NOTE_VERSION,
      setting: nameOfSetting(setting),
      ...(recipe && { recipe }),
    },
    messages: messages.map(writeMessage),
  };
}

/** An id in the published style, such as `0_i4_j9_a_Pinsir`. */
export function idOfDraft({ question: { rounds, target } }: Draft, sample: number): string {
  const prefixes = rounds.length === 2 ? ['i', 'j'] : ['r'];
  const parts = rounds.map((round, at) => `${prefixes[at] ?? ''}${round}`);
  const name = target?.replace(/[^\p{L}\p{N}-]+/gu, '-');
  return [sample, ...parts, ...(name ? ['a', name] : [])].join('_');
}
