import { basename, dirname, join } from 'node:path';
import * as z from 'zod';
import { isObject, type JsonObject } from '../../core';
import { homeOf, openLog, pathFrom, type LogKind } from '../../files';

const VERSION = 1;
const FILE_NAME = 'variants.jsonl';

const lineageSchema = z.object({
  file: z.string(),
  id: z.string(),
  itemHash: z.string(),
  changes: z.record(z.string(), z.string()),
});

/** The item of which a row is a variant, and what was changed. */
export type Lineage = z.infer<typeof lineageSchema>;

const VARIANT_FILE: LogKind = {
  name: 'variant file',
  owns: (record) => lineageOf(record) !== undefined,
  opening: '{"needlepoint":',
};

export function lineageOf({ needlepoint: note }: JsonObject): Lineage | undefined {
  return isObject(note) ? lineageSchema.safeParse(note.origin).data : undefined;
}

/** Where the variants of a dataset's items go. Variants of variants stay in the same file. */
export function variantFileOf(dataset: string, storageFolder?: string): string {
  const isVariantFile =
    basename(dataset) === FILE_NAME && dirname(dataset).endsWith('.needlepoint');
  return isVariantFile ? dataset : join(homeOf(dataset, storageFolder), FILE_NAME);
}

/** A variant is an ordinary row of its benchmark, with its lineage in the field `needlepoint`. */
export async function appendVariant(
  path: string,
  { needlepoint, ...row }: JsonObject,
  lineage: Lineage,
): Promise<void> {
  const origin = { ...lineage, file: pathFrom(path, lineage.file) };
  const note = { version: VERSION, ...(isObject(needlepoint) && needlepoint), origin };

  const log = await openLog(path, VARIANT_FILE);
  try {
    await log.append({ needlepoint: note, ...row });
  } finally {
    await log.close();
  }
}

/** The version of the field `needlepoint`, in which our own rows say how they were made. */
export const NOTE_VERSION = 1;
