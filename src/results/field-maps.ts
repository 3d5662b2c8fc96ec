import { join } from 'node:path';
import * as z from 'zod';
import { fieldMapSchema, type FieldMap } from '../benchmarks/field-map';
import { userFolder } from '../files/home';
import { isObject, type Json } from '../files/json';
import { logKindOf, openLog, readLog } from './storage';

const FORMAT = 'needlepoint-field-map';
const KIND = logKindOf('field map file', FORMAT);

const entrySchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  shape: z.array(z.string()),
  map: fieldMapSchema,
});

export function fieldMapFile(): string {
  return join(userFolder(), 'field-maps.jsonl');
}

/** A file's shape is the names of its first row's fields. */
export function shapeOf(record: Json): string[] {
  return isObject(record) ? Object.keys(record).sort() : [];
}

/** The map that was saved last for files of a shape. An empty one forgets the earlier ones. */
export async function recallFieldMap(shape: string[]): Promise<FieldMap | undefined> {
  let latest: FieldMap = {};
  for await (const entry of readLog(fieldMapFile(), entrySchema))
    if (entry.shape.join('\n') === shape.join('\n')) latest = entry.map;
  return Object.keys(latest).length > 0 ? latest : undefined;
}

export async function rememberFieldMap(shape: string[], map: FieldMap): Promise<void> {
  const log = await openLog(fieldMapFile(), KIND);
  await log.append({ format: FORMAT, version: 1, shape, map }).finally(() => log.close());
}
