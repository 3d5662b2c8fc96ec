import * as z from 'zod';
import { fieldAt, isObject, without, type Json, type JsonObject } from '../../core';

export const ROLES = ['context', 'question', 'gold', 'evidence', 'response', 'id'] as const;

export const fieldMapSchema = z.partialRecord(z.enum(ROLES), z.string());

/** Which field of a row of unknown shape plays which part. A name may be a path, as in `doc.text`. */
export type FieldMap = z.infer<typeof fieldMapSchema>;

export const ROLE_MEANINGS: Record<keyof FieldMap, string> = {
  context: 'the long text',
  question: 'the question',
  gold: 'the right answer',
  evidence: 'quotes from the context, or [start, end] offsets into it',
  response: "a model's response",
  id: "the item's id",
};

/** The field under which a row says its parts by their roles. Variants of such rows are saved so too. */
export const MAPPED = 'needlepoint_mapped';

export function applyFieldMap(record: Json, map: FieldMap): Json {
  if (!isObject(record)) return record;

  const parts: JsonObject = Object.fromEntries(
    Object.entries(map).map(([role, name]) => [role, fieldAt(record, name) ?? null]),
  );
  return { ...without(record, Object.values(map)), [MAPPED]: parts };
}
