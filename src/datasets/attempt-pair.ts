import { InputError } from '../core';
import type { Dataset } from './dataset';
import { Joiner } from './join';
import type { Entry } from './reading/entry';

/**
 * The latest attempt at an item in each of two result files. Given one file twice, its last two.
 * The id may be as either file spells it.
 */
export async function findAttemptPair(
  left: Dataset,
  right: Dataset,
  id: string,
): Promise<[Entry, Entry]> {
  const pairs = await pairsFrom(left, right, id);
  if (pairs.length === 0) {
    const mirrored = await pairsFrom(right, left, id);
    pairs.push(...mirrored.map(([b, a]): [Entry, Entry] => [a, b]));
  }

  const ids = [...new Set(pairs.map(([entry]) => entry.id))];
  if (ids.length > 1) throw new InputError(`"${id}" fits several items: ${ids.join(', ')}.`);

  const latest = pairs.at(-1);
  if (latest) return latest;

  for (const dataset of [left, right]) dataset.find(id);
  throw new InputError(
    left.file.path === right.file.path
      ? `${left.file.path} has only one attempt at "${id}".`
      : `"${id}" is not the same item in ${left.file.path} and ${right.file.path}.`,
  );
}

async function pairsFrom(from: Dataset, to: Dataset, id: string): Promise<[Entry, Entry][]> {
  const joiner = new Joiner(to.file);
  const isOneFile = from.file.path === to.file.path;
  const pairs: [Entry, Entry][] = [];

  for (const entry of from.named(id)) {
    const match = await joiner.match(entry, from.file);
    const partner =
      'entries' in match ? match.entries.findLast((other) => other.isAttempt) : undefined;
    const isItself = isOneFile && partner?.position === entry.position;
    if (entry.isAttempt && partner && !isItself) pairs.push([entry, partner]);
  }
  return pairs;
}
