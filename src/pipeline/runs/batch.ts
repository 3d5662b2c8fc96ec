import { stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { InputError, type Problem } from '../../files/errors';
import type { JsonObject } from '../../files/json';
import { refuseToReplace, writeRows } from '../../files/new-file';
import { openRecords } from '../../files/record-file';
import { anthropicBody, chatBody } from '../../models/bodies';
import type { ModelRequest } from '../../models/model';
import { endingOf } from '../../models/reply';
import { SERVICES, splitModelId } from '../../models/services';
import { readBatchResult } from '../../results/batch-output';
import { hashOf } from '../../results/hash';
import { readRunFile, RunWriter, withPaths } from '../../results/run-file';
import { runStubSchema, type RunRecord, type RunStub } from '../../results/run-record';
import { homeOf, logKindOf, openLog, pathFrom, readLog } from '../../results/storage';
import { saveReply, type Scored } from '../run';
import { requestHashOf } from './ledger';
import type { RunPlan } from './plan';

export interface BatchExport {
  path: string;
  requests: number;
  tokens: number;
  warning?: string;
}

export interface BatchImport {
  imported: (Scored & { stub: RunStub })[];
  /** How many of the results were in their run file already. */
  known: number;
  problems: Problem[];
}

const FORMAT = 'needlepoint-batch';
const KIND = logKindOf('batch file', FORMAT);
const MOST_BYTES = 200e6;
const MOST_REQUESTS = 50_000;

/** What is remembered of an exported request, so that its result can become a whole run record. */
const noteSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  customId: z.string(),
  run: runStubSchema,
});

export function batchNotesOf(dataset: string, storageFolder?: string): string {
  return join(homeOf(dataset, storageFolder), 'batches.jsonl');
}

/** Writes a plan's requests as the input of a Batch API, in place of sending them. */
export async function exportBatch(
  plan: RunPlan,
  out: string,
  notes: string,
  signal?: AbortSignal,
): Promise<BatchExport> {
  const lineOf = lineMakerFor(plan.order.model.id);
  refuseToReplace(out);
  const log = await openLog(notes, KIND);

  async function* lines() {
    const taken = new Set<string | undefined>();
    for await (const { request, ledger } of plan.turns(signal)) {
      for (const { batchId } of ledger.answering(request.stub)) taken.add(batchId);
      const customId = freeId(`np-${requestHashOf(request.stub)}`, taken);
      taken.add(customId);

      const run = withPaths(request.stub, (path) => pathFrom(notes, path));
      await log.append({ format: FORMAT, version: 1, customId, run });
      yield { custom_id: customId, ...lineOf(request) };
    }
    signal?.throwIfAborted();
  }
  await writeRows(out, lines()).finally(() => log.close());

  const { requests, tokens } = plan.cost;
  const isTooLarge = requests > MOST_REQUESTS || (await stat(out)).size > MOST_BYTES;
  const warning = isTooLarge
    ? 'OpenAI takes at most 50,000 requests and 200 MB in one batch. Export it in parts.'
    : undefined;
  return { path: resolve(out), requests, tokens, warning };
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
      ...withPaths(run, (path) => resolve(dirname(notes), path)),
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
      const ending = error
        ? { finishReason: 'error', error }
        : endingOf(result.finishReason ?? 'stop');
      const reply = { response, reasoning, usage, ...ending };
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

function freeId(stem: string, taken: Set<string | undefined>): string {
  let repeat = 0;
  while (taken.has(`${stem}-${repeat}`)) repeat++;
  return `${stem}-${repeat}`;
}

interface Target {
  writer: RunWriter;
  saved: Set<string>;
}

async function openTarget(path: string): Promise<Target> {
  const saved = new Set<string>();
  for await (const record of readRunFile(path)) saved.add(keyOf(record));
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

function lineMakerFor(id: string): (request: ModelRequest) => JsonObject {
  const { provider, name } = splitModelId(id);
  const service = SERVICES.get(provider);

  if (service?.protocol === 'anthropic')
    return (request) => ({ params: anthropicBody(name, request) });
  if (service?.protocol === 'openai')
    return (request) => ({
      method: 'POST',
      url: '/v1/chat/completions',
      body: chatBody(name, request, service.limitField),
    });
  throw new InputError(
    `${id} has no batch format here. Those of OpenAI, vLLM and Anthropic can be written.`,
  );
}
