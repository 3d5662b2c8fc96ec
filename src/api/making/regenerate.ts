import { regenerate, type TypedChanges, type Variant } from '../../datasets';
import { variantFileOf } from '../../formats';
import type { TokenizerName } from '../../tokens';
import { withDataset, type OpenOptions } from '../open';
import type { Task } from '../task';

export interface RegenerateOptions extends OpenOptions {
  item: string;
  changes: TypedChanges;
  /** By default, the variant file of the item's dataset. */
  out?: string;
  tokenizer: TokenizerName;
}

/** Makes a variant of one item. */
export function regenerateItem(
  path: string,
  options: RegenerateOptions,
  task: Task = {},
): Promise<Variant> {
  return withDataset(path, options, task, (dataset) => {
    const entry = dataset.find(options.item);
    const { out = variantFileOf(dataset.sourceOf(entry).file.path), tokenizer } = options;
    return regenerate(dataset, entry, options.changes, { out, tokenizer });
  });
}
