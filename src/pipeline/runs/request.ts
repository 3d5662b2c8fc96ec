import type { Templates } from '../../benchmarks/template';
import { textOfMessage } from '../../benchmarks/chat';
import type { Message } from '../../benchmarks/item';
import { benchmarkNamed } from '../../benchmarks/registry';
import { InputError } from '../../files/errors';
import type { JsonObject } from '../../files/json';
import { count } from '../../files/wording';
import type { Model, ModelRequest, ModelSpec, RunSettings } from '../../models/model';
import { absentModel, createModel } from '../../models/providers';
import { hashOf } from '../../results/hash';
import { RUN_FORMAT, RUN_VERSION, type RunStub } from '../../results/run-record';
import type { SentContext } from '../../results/sent-context';
import { loadTokenizer } from '../../tokens/load';
import type { Tokenizer } from '../../tokens/tokenizer';
import { ContextChooser, type ContextPlan } from '../context';
import { identityOf } from '../entry';
import { puzzleOf } from '../inspect';
import { promptFor } from '../prompt';
import type { Subject } from '../study';
import { loadTemplates } from '../templates';
import { cutFor } from './truncate';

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

export class OverWindow extends InputError {
  constructor(
    readonly tokens: number,
    readonly window: number,
    /** Whether a truncation would make it fit. */
    readonly canBeCut: boolean,
    outputLimit?: number,
  ) {
    const reserved = outputLimit
      ? `, of which ${count(outputLimit, 'token')} are kept for the answer`
      : '';
    super(
      `The prompt has ${count(tokens, 'token')}, and the model's window is ${window.toLocaleString('en-US')}${reserved}.`,
    );
  }
}

/** The model's own tokenizer counts differently from ours, and its answer needs room too. */
const SHARE_FILLED = 0.95;

export async function methodFrom({
  model,
  settings,
  plan,
  templateFolder,
  isBatch,
}: MethodSpec): Promise<Method> {
  return {
    model: isBatch ? absentModel(model) : await createModel(model),
    settings: { ...settings, body: bodyOf(model) },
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

/** Counts a draft's tokens, and cuts it if it is too long and may be cut. Throws `OverWindow` otherwise. */
export async function fitRequest(
  draft: Request,
  subject: Subject,
  method: Method,
): Promise<Request> {
  const { model, settings } = method;
  if (!model.destination && !model.windowFor) return draft;

  const { context } = draft.stub;
  const truncation = context?.strategy === 'whole' ? context.truncation : undefined;
  const tokenizer = await loadTokenizer(settings.tokenizer);
  const tokens = countMessages(draft.messages, tokenizer);
  const window = await model.windowFor?.(truncation ? Infinity : tokens);

  if (!truncation) {
    if (window !== undefined && tokens > window)
      throw new OverWindow(tokens, window, context?.strategy === 'whole');
    return counted(draft, tokens);
  }
  if (window === undefined)
    throw new InputError(
      `The window of ${model.id} is not known. Give it, so that prompts can be cut to fit.`,
    );

  const room = Math.floor(window * SHARE_FILLED) - (settings.maxOutputTokens ?? 0);
  if (tokens <= room) return counted(draft, tokens);

  const offsets = await subject.indexed.offsets(settings.tokenizer);
  const cut = cutFor(subject.item, truncation, offsets, tokens - room);
  const request = await requestWith({ strategy: 'whole', truncation, cut }, subject, method);
  const left = countMessages(request.messages, tokenizer);
  if (!cut || left > window) throw new OverWindow(tokens, window, false, settings.maxOutputTokens);
  return counted(request, left);
}

async function requestWith(
  context: SentContext,
  { item, source }: Subject,
  method: Method,
): Promise<Request> {
  const { model, templates, chooser } = method;
  const { temperature = benchmarkNamed(item.benchmark).temperature } = method.settings;
  const settings = { ...method.settings, temperature };
  const { messages, seen } = await promptFor(item, context, templates, chooser.shots);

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
    settings,
    context,
    promptHash: hashOf(JSON.stringify(messages)),
  } as const;
  return {
    messages,
    puzzle: puzzleOf(seen),
    guesses: benchmarkNamed(item.benchmark).guessesAt?.(item),
    settings,
    stub,
  };
}

function bodyOf({ body = {} }: ModelSpec): JsonObject | undefined {
  const secret = /"(api[-_]?key|authorization|password|secret)":/i.exec(JSON.stringify(body))?.[1];
  if (secret)
    throw new InputError(
      `A request's body is saved with each attempt, so it cannot hold "${secret}". Give the key separately.`,
    );
  return Object.keys(body).length > 0 ? body : undefined;
}

function counted(request: Request, countedTokens: number): Request {
  return { ...request, stub: { ...request.stub, countedTokens } };
}

function countMessages(messages: Message[], tokenizer: Tokenizer): number {
  const counter = tokenizer.counter();
  return messages.reduce((sum, message) => sum + counter(textOfMessage(message)), 0);
}
