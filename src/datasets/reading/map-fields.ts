import { fieldAt, InputError } from '../../core';
import { rememberFieldMap, type FieldMap } from '../../formats';
import type { ItemFile } from './item-file';

/** Remembers a map for all files of this one's shape. An empty map forgets it. */
export async function mapFields(file: ItemFile, map: FieldMap): Promise<void> {
  const [first] = file.entries;
  if (!first || file.shape.length === 0)
    throw new InputError(`${file.path} has no rows with named fields.`);

  const record = await file.record(first);
  const unknown = Object.values(map).find(
    (name) => !file.fieldNames.has(name) && fieldAt(record, name) === undefined,
  );
  if (unknown !== undefined)
    throw new InputError(
      `${file.path} has no field "${unknown}". It has: ${[...file.fieldNames].join(', ')}.`,
    );

  await rememberFieldMap(file.shape, map, file.options.home);
}
