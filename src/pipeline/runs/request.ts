import type { Templates } from '../../benchmarks/template';
import { benchmarkNamed } from '../../benchmarks/registry';
import { InputError } from '../../files/errors';
import type { JsonObject } from '../../files/json';
import type { Model, ModelRequest, ModelSpec, RunSettings } from '../../models/model';
import { absentModel, createModel } from '../../models/providers';
import { HALF_A_PAIR, mendSurrogates } from '../../models/well-formed';
import { hashOf } from '../../results/hash';
import { RUN_FORMAT, RUN_VERSION, type RunStub } from '../../results/run-record';
import type { SentContext } from '../../results/sent-context';
import { ContextChooser, type ContextPlan } from '../context';
import { identityOf } from '../entry';
import { puzzleOf } from '../inspect';
import { promptFor } from '../prompt';
import type { Subject } from '../study';
import { loadTemplates } from '../templates';

/** How items are put to a model, as plain data. */
export interface MethodSpec {
  model: ModelSpec;
  settings: RunSettings;
  plan: ContextPlan;
  templateFolder?: string;
  /** The requests will be written to a file, so no server is needed, or asked anything. */
  isBatch?: boolean;
}

export interface Method {
  model: Model;
  settings: RunSettings;
  templates: Templates;
  chooser: ContextChooser;
}

/** What is to be sent for one item, and what will be saved of it. */
export interface Request extends ModelRequest {
  stub: RunStub;
}

export async function methodFrom({
  model,
  settings,
  plan,
  templateFolder,
  isBatch,
}: MethodSpec): Promise<Method> {
  return {
    model: isBatch ? absentModel(model) : await createModel(model),
    settings: { ...settings, body: bodyOf(model), form: model.form },
    templates: await loadTemplates(templateFolder),
    chooser: new ContextChooser(plan),
  };
}

/** The request for an item, before anyone has counted its tokens. */
export async function draftRequest(
  subject: Subject,
  method: Method,
  signal?: AbortSignal,
): Promise<Request> {
  return requestWith(await method.chooser.choose(subject, signal), subject, method);
}

export async function requestWith(
  context: SentContext,
  { item, source }: Subject,
  method: Method,
): Promise<Request> {
  const { model, templates, chooser } = method;
  const { temperature = benchmarkNamed(item.benchmark).temperature } = method.settings;
  const settings = { ...method.settings, temperature };
  const { messages, templated, seen } = await promptFor(item, context, templates, chooser.shots);

  const stub = {
    format: RUN_FORMAT,
    version: RUN_VERSION,
    dataset: source.file.path,
    id: source.entry.id,
    series: source.entry.series,
    number: source.entry.number,
    itemHash: hashOf(identityOf(item)),
    benchmark: item.benchmark,
    task: item.task,
    variant: item.variant,
    gold: item.gold,
    model: model.id,
    endpoint: model.endpoint,
    command: model.command,
    settings,
    context,
    promptHash: hashOf(JSON.stringify(messages)),
  } as const;
  const request = {
    messages,
    templated,
    puzzle: puzzleOf(seen),
    guesses: benchmarkNamed(item.benchmark).guessesAt?.(item),
    settings,
    stub,
  };

  const mended = model.destination ? mendSurrogates(request) : undefined;
  return mended ? { ...mended, stub: { ...stub, warnings: [HALF_A_PAIR] } } : request;
}

function bodyOf({ body = {} }: ModelSpec): JsonObject | undefined {
  const secret = /"(api[-_]?key|authorization|password|secret)":/i.exec(JSON.stringify(body))?.[1];
  if (secret)
    throw new InputError(
      `A request's body is saved with each attempt, so it cannot hold "${secret}". Give the key separately.`,
    );
  return Object.keys(body).length > 0 ? body : undefined;
}
