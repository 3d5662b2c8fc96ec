import { join } from 'node:path';
import * as z from 'zod';
import { homeOf, logKindOf } from '../../files';
import { runStubSchema } from './run-record';

export const NOTE_FORMAT = 'needlepoint-batch';
export const BATCH_NOTES = logKindOf('batch file', NOTE_FORMAT);

/** What is remembered of an exported request, so that its result can become a whole run record. */
export const noteSchema = z.object({
  format: z.literal(NOTE_FORMAT),
  version: z.literal(1),
  customId: z.string(),
  run: runStubSchema,
});

export function batchNotesOf(dataset: string, storageFolder?: string): string {
  return join(homeOf(dataset, storageFolder), 'batches.jsonl');
}
