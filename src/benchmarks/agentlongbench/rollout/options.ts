import type { GeneratorOption, OptionValues } from '../../kit/generation';
import {
  countOption,
  LENGTH,
  lengthOption,
  oneOf,
  optionsOf,
  PROBABILITY,
  wholeNumber,
} from '../../kit/options';
import { questionTypeOf, SLUGS } from '../question-types';
import { SETTINGS } from '../setting';

// The paper names the agent's five controls but gives no values, so these defaults are ours.
export const OPTIONS: GeneratorOption[] = [
  {
    name: 'setting',
    description: 'settings (knowledge-intensive or -free, concise or verbose)',
    default: SETTINGS.join(),
    choices: SETTINGS,
  },
  { name: 'type', description: 'question types', default: SLUGS.join(), choices: SLUGS },
  lengthOption('32k'),
  countOption(25, 'rows in each file'),
  {
    name: 'catalogue',
    description: 'a file of entries, in place of the Pokémon',
    default: '',
    isPath: true,
  },
  { name: 'history-window', description: 'how many rounds the agent can remember', default: '3' },
  {
    name: 'forget-history-prob',
    description: 'the chance, each round, that it forgets an older condition',
    default: '0.5',
  },
  {
    name: 'mask-prob',
    description: 'the chance that a query leaves out some sections',
    default: '0.9',
  },
  {
    name: 'max-mask-sections',
    description: 'the most sections that a query leaves out',
    default: '5',
  },
  {
    name: 'epsilon',
    description: 'the chance that a query only rules out wrong values',
    default: '0.5',
  },
];

export function readOptions(values: OptionValues) {
  const option = optionsOf(values);
  return {
    settings: option.list('setting', oneOf(SETTINGS)),
    types: option.list('type', { ...oneOf(SLUGS), read: questionTypeOf }),
    lengths: option.list('length', LENGTH),
    count: option.one('count', wholeNumber(1)),
    catalogue: values.catalogue || undefined,
    behaviour: {
      history_window: option.one('history-window', wholeNumber(1)),
      forget_history_prob: option.one('forget-history-prob', PROBABILITY),
      mask_prob: option.one('mask-prob', PROBABILITY),
      max_mask_sections: option.one('max-mask-sections', wholeNumber(0)),
      epsilon: option.one('epsilon', PROBABILITY),
    },
  };
}
