import { formatTokenCount, InputError } from '../../../core';
import { EVIDENCE_OFFERS } from '../../kit/assembly/regenerator';
import type {
  Changes,
  Located,
  Offer,
  RegenerationContext,
  Regenerator,
} from '../../kit/generation';
import { rowOf, type Draft } from '../draft';
import { QUESTION_TYPES } from '../question-types';
import { withEvidence } from './evidence';
import { mask } from './mask';
import { draftOf } from './original';
import { reask } from './reask';
import { replay } from './replay';
import { lengthOf, shorten } from './shorten';

const UNCLEAR = 'The row does not say what its question is about.';

export const regenerator: Regenerator = {
  offers({ item, spans }) {
    const draft = draftOf(item);
    if (!draft) return UNCLEAR;
    const hasEvidence = spans.some(({ kind }) => kind === 'evidence');
    return [...offersFor(draft), ...(hasEvidence ? EVIDENCE_OFFERS : [])];
  },
  regenerate: async (located, changes, context) => rowOf(await change(located, changes, context)),
};

async function change(
  located: Located,
  changes: Changes,
  context: RegenerationContext,
): Promise<Draft> {
  const { round, target, length, masked, seed, format, evidence } = changes;
  let draft = draftOf(located.item);
  if (!draft) throw new InputError(UNCLEAR);

  if (evidence) {
    if ((round ?? target ?? length ?? seed ?? format) !== undefined) {
      throw new InputError(
        'The evidence is that of this question and transcript. Make the other change first.',
      );
    }
    draft = withEvidence(draft, located, evidence);
  }

  const isLonger = length !== undefined && length >= lengthOf(draft, context.tokenizer);
  const isReplayed = isLonger || seed !== undefined || format !== undefined;

  // A new round is asked about before the cut, which then keeps it; and after a longer game is played.
  if (isReplayed) draft = await replay(draft, changes, context);
  if (round || target !== undefined) draft = reask(draft, { round, target });
  if (masked) draft = await mask(draft, context.path);

  // Symbols can take more tokens than names, so masking alone may outgrow a length that was asked for.
  const mustShrink = length !== undefined && lengthOf(draft, context.tokenizer) > length;
  return mustShrink ? shorten(draft, length, context.tokenizer) : draft;
}

function offersFor({ question, setting, recipe }: Draft): Offer[] {
  const { type, rounds, target = '' } = question;
  const noun = type === 'count_frequency_env' ? 'value' : 'name';
  const otherFormat = setting.isVerbose ? 'concise' : 'verbose';

  const offers: (Offer | false | undefined)[] = [
    rounds.length > 0 && {
      change: 'round',
      label: rounds.length === 1 ? 'Another round' : 'Other rounds',
      prompt:
        rounds.length === 1
          ? 'The round to ask about'
          : 'The two rounds to ask about, with a comma between',
      value: rounds.join(),
    },
    QUESTION_TYPES[type].target && {
      change: 'target',
      label: 'Another target',
      prompt: `The ${noun} to ask about`,
      value: target,
    },
    {
      change: 'length',
      label: recipe ? 'Another length' : 'A shorter length',
      prompt: 'The most tokens that it may have, such as 32k',
      value: recipe ? formatTokenCount(recipe.length) : '',
    },
    !setting.isMasked && {
      change: 'masked',
      label: 'Masked: symbols in place of names',
      value: 'true',
    },
    recipe && {
      change: 'seed',
      label: 'Another seed',
      prompt: 'The seed of a new game',
      value: String(recipe.seed + 1),
    },
    recipe && { change: 'format', label: `The ${otherFormat} format`, value: otherFormat },
  ];
  return offers.filter((offer) => typeof offer === 'object');
}
