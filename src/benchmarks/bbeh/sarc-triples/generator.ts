import { InputError, isObject, type Json } from '../../../core';
import { readAll } from '../../../files';
import type { DatasetGenerator } from '../../kit/generation';
import { countOption, optionsOf, TEXT, wholeNumber } from '../../kit/options';
import { Random } from '../../kit/random';
import instruction from './instruction.txt?raw';

interface Pair {
  post: string;
  reply: string;
  label: string;
}

export const SARC_TEMPLATES = { bbeh_sarc_triples: instruction };

/** The second name of each is that of the corpus's common CSV export. */
const FIELDS = {
  post: ['post', 'parent_comment'],
  reply: ['reply', 'comment'],
  label: ['label', 'sarcastic'],
};
const LABELS = new Map([
  ['1', '1'],
  ['true', '1'],
  ['0', '0'],
  ['false', '0'],
]);

export const generator: DatasetGenerator = {
  name: 'bbeh-sarc-triples',
  title: 'BBEH SARC Triples',
  options: [
    {
      name: 'source',
      description: 'records with "post", "reply" and "label" (1 is sarcastic)',
      default: '',
      isPath: true,
    },
    countOption(200, 'triples at most'),
    {
      name: 'min-length',
      description: 'the fewest characters in a post, and in a reply',
      default: '100',
    },
  ],

  async plan(values, context) {
    const option = optionsOf(values);
    const source = option.one('source', TEXT);
    const wanted = option.one('count', wholeNumber(1));
    // The paper says "examples" under 100 characters; in the published items it holds for each part.
    const least = option.one('min-length', wholeNumber(1));

    const pairs = new Map<string, Pair>();
    for await (const { value, where } of readAll(source, context.encoding)) {
      const pair = readPair(value, where);
      if (pair.post.length >= least && pair.reply.length >= least)
        pairs.set(`${pair.post}\n${pair.reply}`, pair);
    }

    const count = Math.min(wanted, Math.floor(pairs.size / 3));
    const passing = `${pairs.size} different pairs of ${source} have ${least} or more characters in both post and reply`;
    if (count === 0) throw new InputError(`Only ${passing}. A triple needs three.`);
    if (count < wanted) context.warn(`Only ${passing}, which makes ${count} triples.`);

    const drawn = new Random(context.seed).sample([...pairs.values()], 3 * count);
    const opening = (context.templates.bbeh_sarc_triples ?? instruction).trim();
    const row = (index: number) => {
      const triple = drawn.slice(3 * index, 3 * index + 3);
      const blocks = triple.map(
        ({ post, reply }, at) => `POST ${at + 1}: ${post}\nREPLY ${at + 1}: ${reply}\n\n`,
      );
      return {
        task: 'bbeh_sarc_triples',
        target: triple.map(({ label }) => label).join(),
        input: `${opening}\n\n${blocks.join('')}`,
      };
    };
    return [{ path: 'bbeh_sarc_triples.jsonl', count, row }];
  },
};

function readPair(record: Json, where: string): Pair {
  const cells = new Map(
    Object.entries(isObject(record) ? record : {}).map(([name, cell]) => [
      name.toLowerCase(),
      cell,
    ]),
  );
  const field = (names: string[]) => {
    const cell = cells.get(names.find((name) => cells.has(name)) ?? '');
    return cell === undefined || typeof cell === 'object'
      ? ''
      : String(cell).replace(/\s+/g, ' ').trim();
  };

  const label = LABELS.get(field(FIELDS.label).toLowerCase().replace(/\.0$/, ''));
  if (!FIELDS.post.some((name) => cells.has(name)))
    throw new InputError(`${where}: the row needs "post", "reply" and "label".`);
  if (!label)
    throw new InputError(`${where}: "label" is "${field(FIELDS.label)}". It must be 1 or 0.`);
  return { post: field(FIELDS.post), reply: field(FIELDS.reply), label };
}
