import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clearMergeCache, encode } from 'gpt-tokenizer/encoding/o200k_base';
import { getEncoding } from 'js-tiktoken';
import { mobyDick } from '../../scripts/setup/moby-dick.mjs';
import { loadTokenizer } from '../../src/tokens/load';
import { madeUpChinese, rowsOf, textOf } from './data';
import { inTurns, ratio, timed } from './figures';

let tiktokenMs: Promise<number> | undefined;

/** How long js-tiktoken takes over the 4M-token item. It is slow, so it is asked once. */
export function timeTiktoken(text: string): Promise<number> {
  const encoding = getEncoding('o200k_base');
  return (tiktokenMs ??= timed(() => encoding.encode(text)));
}

export async function* benchTokens(folder: string) {
  const tokenizer = await loadTokenizer('o200k_base');
  const ours = (text: string) => () => timed(() => tokenizer.offsets(text));
  const item = textOf(rowsOf('4M', folder)[0]);

  const [own] = await inTurns(3, ours(item));
  yield ratio(
    'js-tiktoken, against our offsets of a 4M-token item',
    await timeTiktoken(item),
    own,
    { least: 8 },
  );

  const data = process.env.NEEDLEPOINT_TEST_DATA;
  const texts = {
    'a 4M-token item': item,
    'Moby-Dick': mobyDick(),
    'made-up Chinese': madeUpChinese(600_000),
    ...(data && { 三国演义: readFileSync(join(data, 'prelude', '三国演义.txt'), 'utf8') }),
  };
  for (const [name, text] of Object.entries(texts)) {
    // Our cache lasts for one text, so theirs does too.
    const [first, second] = await inTurns(
      5,
      ours(text),
      () => (clearMergeCache(), timed(() => encode(text))),
    );
    if (tokenizer.offsets(text).count !== encode(text).length)
      throw new Error(`The tokenizers disagree on ${name}.`);
    yield ratio(`Offsets of ${name}, against gpt-tokenizer`, first, second, { most: 1 });
  }

  for (const [name, unit] of Object.entries({
    letters: 'a',
    spaces: ' ',
    'CJK characters': '龍',
  })) {
    const [long, short] = await inTurns(
      5,
      ours(unit.repeat(1_000_000)),
      ours(unit.repeat(100_000)),
    );
    yield ratio(`1M equal ${name}, against 100K`, long, short, { most: 15 });
  }
}
