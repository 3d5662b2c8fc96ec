import { homedir } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { isObject, type Json } from '../../core';
import { logKindOf, openLog, readLog } from '../../files';
import { fieldMapSchema, type FieldMap } from './field-map';

const FORMAT = 'needlepoint-field-map';
const KIND = logKindOf('field map file', FORMAT);

const entrySchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  shape: z.array(z.string()),
  map: fieldMapSchema,
});

/** `home` is the folder of what holds for all of a user's files. */
function fieldMapFile(home = join(homedir(), '.needlepoint')): string {
  return join(home, 'field-maps.jsonl');
}

/** A file's shape is the names of its first row's fields. */
export function shapeOf(record: Json): string[] {
  return isObject(record) ? Object.keys(record).sort() : [];
}

/** The map that was saved last for files of a shape. An empty one forgets the earlier ones. */
export async function recallFieldMap(
  shape: string[],
  home?: string,
): Promise<FieldMap | undefined> {
  let latest: FieldMap = {};
  for await (const entry of readLog(fieldMapFile(home), entrySchema))
    if (entry.shape.join('\n') === shape.join('\n')) latest = entry.map;
  return Object.keys(latest).length > 0 ? latest : undefined;
}

export async function rememberFieldMap(
  shape: string[],
  map: FieldMap,
  home?: string,
): Promise<void> {
  const log = await openLog(fieldMapFile(home), KIND);
  await log.append({ format: FORMAT, version: 1, shape, map }).finally(() => log.close());
}
