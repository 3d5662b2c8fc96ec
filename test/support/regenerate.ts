import { inspect } from '../../src/benchmarks/items/inspect';
import { Dataset } from '../../src/datasets/dataset';
import { regenerate } from '../../src/datasets/making/regenerate';
import { loadTokenizer } from '../../src/tokens/load';

const tokenizer = await loadTokenizer('o200k_base');

/** An item of a file, joined to whatever stands beside it, with its evidence. */
export async function itemAt(path: string, position = 0, joins = {}) {
  const dataset = await Dataset.load(path, joins);
  const { item } = await dataset
    .read(dataset.file.entries.at(position)!)
    .finally(() => dataset.close());
  const inspection = inspect(item);
  const evidence = inspection.spans.filter(({ kind }) => kind === 'evidence');
  const offsets = tokenizer.offsets(item.text);

  return {
    item,
    ...inspection,
    evidence,
    clues: evidence.map(({ start, end }) => item.text.slice(start, end)),
    depths: evidence.map(({ start }) => offsets.countBefore(start) / offsets.count),
    tokens: offsets.count,
  };
}

export async function variantOf(
  path: string,
  changes: Record<string, string>,
  out: string,
  position = 0,
) {
  const dataset = await Dataset.load(path);
  const options = { out, tokenizer: 'o200k_base' as const };
  const { warning } = await regenerate(
    dataset,
    dataset.file.entries[position],
    changes,
    options,
  ).finally(() => dataset.close());
  return { ...(await itemAt(out, -1)), warning };
}
