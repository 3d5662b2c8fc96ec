import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../files/errors';
import type { JsonObject } from '../../files/json';
import { refuseToReplace, writeRows } from '../../files/new-file';
import { anthropicBody, chatBody } from '../../models/bodies';
import type { ModelRequest } from '../../models/model';
import { SERVICES, splitModelId } from '../../models/services';
import { BATCH_NOTES, NOTE_FORMAT } from '../../results/batch-notes';
import { withPaths } from '../../results/run-file';
import { openLog, pathFrom } from '../../results/storage';
import { requestHashOf } from './ledger';
import type { RunPlan } from './plan';

export interface BatchExport {
  path: string;
  requests: number;
  tokens: number;
  warning?: string;
}

const MOST_BYTES = 200e6;
const MOST_REQUESTS = 50_000;

/** Writes a plan's requests as the input of a Batch API, in place of sending them. */
export async function exportBatch(
  plan: RunPlan,
  out: string,
  notes: string,
  signal?: AbortSignal,
): Promise<BatchExport> {
  const lineOf = lineMakerFor(plan.order.model.id);
  refuseToReplace(out);
  const log = await openLog(notes, BATCH_NOTES);

  async function* lines() {
    const taken = new Set<string | undefined>();
    for await (const { request, ledger } of plan.turns(signal)) {
      for (const { batchId } of ledger.answering(request.stub)) taken.add(batchId);
      const customId = freeId(`np-${requestHashOf(request.stub)}`, taken);
      taken.add(customId);

      const run = withPaths(request.stub, (path) => pathFrom(notes, path));
      await log.append({ format: NOTE_FORMAT, version: 1, customId, run });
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

function freeId(stem: string, taken: Set<string | undefined>): string {
  let repeat = 0;
  while (taken.has(`${stem}-${repeat}`)) repeat++;
  return `${stem}-${repeat}`;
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
