// Records to items and attempts. A format says how a row is stored, and nothing of what its task means.

export { describeError, errorIn, readCompletion } from './batch/completion';
export { readBatchResult } from './batch/output';
export type { Format } from './format';
export {
  applyFieldMap,
  fieldMapSchema,
  MAPPED,
  ROLE_MEANINGS,
  ROLES,
  type FieldMap,
} from './mapped/field-map';
export { recallFieldMap, rememberFieldMap, shapeOf } from './mapped/saved-maps';
export { BATCH_NOTES, batchNotesOf, NOTE_FORMAT, noteSchema } from './own/batch-notes';
export { readRunFile, RUN_FILE, runFileOf, RUNS, RunWriter, withPaths } from './own/run-file';
export {
  attemptOf,
  PROMPT_FORMS,
  readRunRecord,
  RUN_FORMAT,
  RUN_VERSION,
  runRecordSchema,
  type PromptForm,
  type RunRecord,
  type RunStub,
  type Shard,
} from './own/run-record';
export { isInShard, oneForEachRun, otherShards, parseShard, shardsWith } from './own/shards';
export {
  appendVariant,
  lineageOf,
  NOTE_VERSION,
  variantFileOf,
  type Lineage,
} from './own/variant-file';
export { plain, readPlain } from './plain';
export { FORMATS } from './registry';
export { readResultRow } from './result-row';
export {
  answerOf,
  beforeQuestion,
  idOf,
  lastQuestion,
  lastSentence,
  pathParts,
  scalarText,
  startOfQuestion,
  withoutPointZero,
} from './row-fields';
