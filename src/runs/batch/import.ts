import { dirname } from 'node:path';
import { asReceived, hashOf, InputError, type Problem } from '../../core';
import { absolute, openRecords, readLog } from '../../files';
import {
  noteSchema,
  readBatchResult,
  readRunFile,
  RunWriter,
  withPaths,
  type RunRecord,
  type RunStub,
} from '../../formats';
import { saveReply, type Scored } from '../send';

export interface BatchImport {
  imported: (Scored & { stub: RunStub })[];
  /** How many of the results were in their run file already. */
  known: number;
  problems: Problem[];
}

/** Scores and saves the results of exported requests. Importing a file again adds nothing. */
export async function importBatch(
  output: string,
  notes: string,
  outFor: (stub: RunStub) => string,
): Promise<BatchImport> {
  const stubs = new Map<string, RunStub>();
  for await (const { customId, run } of readLog(notes, noteSchema))
    stubs.set(customId, {
      ...withPaths(run, (path) => absolute(dirname(notes), path)),
      batchId: customId,
    });

  const done: BatchImport = { imported: [], known: 0, problems: [] };
  const targets = new Map<string, Target>();
  const file = await openRecords(output);

  try {
    for await (const parsed of file.records()) {
      const result = 'value' in parsed ? readBatchResult(parsed.value) : undefined;
      const stub = result && stubs.get(result.customId);
      if (!result || !stub) {
        const unknown = result
          ? `No request "${result.customId}" was exported from this dataset.`
          : 'The row is not a result of a batch.';
        done.problems.push({
          line: parsed.place.line,
          message: 'fault' in parsed ? parsed.fault : unknown,
        });
        continue;
      }

      const path = outFor(stub);
      const target = targets.get(path) ?? (await openTarget(path));
      targets.set(path, target);

      const { response, reasoning, usage, error } = result;
      const finishReason = error ? 'error' : (result.finishReason ?? 'stop');
      const reply = asReceived({ response, reasoning, usage, error, finishReason });
      const named = { ...stub, resultId: result.resultId };
      const key = keyOf({ ...named, ...reply });
      if (target.saved.has(key)) {
        done.known++;
        continue;
      }

      target.saved.add(key);
      const timing = { startedAt: new Date().toISOString(), durationMs: 0 };
      done.imported.push({ stub, ...(await saveReply(named, reply, timing, target.writer)) });
    }
  } finally {
    await Promise.all([
      file.source.close(),
      ...[...targets.values()].map(({ writer }) => writer.close()),
    ]);
  }

  if (targets.size > 0) return done;
  const [first] = done.problems;
  throw new InputError(
    `${output} has no result to import.${first ? ` Line ${first.line}: ${first.message}` : ''}`,
  );
}

interface Target {
  writer: RunWriter;
  saved: Set<string>;
}

async function openTarget(path: string): Promise<Target> {
  const saved = new Set<string>();
  for await (const record of readRunFile(path)) saved.add(keyOf(asReceived(record)));
  return { saved, writer: await RunWriter.open(path) };
}

/** A batch that was submitted twice gives two answers under one id, and both were paid for. */
function keyOf({
  batchId,
  resultId,
  response,
  reasoning,
  error,
}: RunStub & Pick<RunRecord, 'response' | 'reasoning'>): string {
  return hashOf(JSON.stringify([batchId, resultId, response, reasoning, error]));
}
