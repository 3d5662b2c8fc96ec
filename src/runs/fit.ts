import { count, cutOf, InputError, textOfMessage, type Message } from '../core';
import type { Sample } from '../datasets';
import { cutFor } from '../methods';
import type { Overflow } from '../models';
import { loadTokenizer } from '../tokens';
import { requestWith, type Request, type RunSetup } from './request';

export class OverWindow extends InputError {
  constructor(
    tokens: number,
    window: number,
    /** Whether a truncation would make it fit. */
    readonly canBeCut: boolean,
    outputLimit: number,
  ) {
    const reserved = outputLimit
      ? `, of which ${count(outputLimit, 'token')} are kept for the answer by the output limit`
      : '';
    const remedy =
      tokens < window && outputLimit
        ? ` A limit of up to ${(window - tokens).toLocaleString('en-US')} would fit.`
        : '';
    super(
      `The prompt has ${count(tokens, 'token')}, and the model's window is ${window.toLocaleString('en-US')}${reserved}.${remedy}`,
    );
  }
}

/** The model's own tokenizer counts differently from ours, and its answer needs room too. */
const SHARE_FILLED = 0.95;
/** What is kept of a prompt that was refused by a server which does not say how long it is. */
const SHARE_RECUT = 0.8;

/** Counts a draft's tokens, and cuts it if it is too long and may be cut. Throws `OverWindow` otherwise. */
export async function fitRequest(
  draft: Request,
  sample: Sample,
  setup: RunSetup,
  signal?: AbortSignal,
): Promise<Request> {
  const { model } = setup;
  const { context } = draft.stub;
  // A method that asks for itself never sends this prompt.
  if (context?.strategy === 'method' || (!model.destination && !model.window)) return draft;

  const tokens = await countTokens(draft.messages, setup);
  const window = await model.window?.(signal);

  if (context?.strategy !== 'whole' || !context.truncation) {
    const reserved = reservedBy(setup);
    if (window !== undefined && tokens + reserved > window)
      throw new OverWindow(
        tokens,
        window,
        context?.strategy === 'whole' && reserved < window,
        reserved,
      );
    return counted(draft, tokens);
  }
  if (window === undefined)
    throw new InputError(
      `The window of ${model.id} is not known. Give it, so that prompts can be cut to fit.`,
    );

  const room = roomIn(window, setup);
  if (tokens <= room) return counted(draft, tokens);

  const request = await cutBy(tokens - room, draft, sample, setup);
  if (request && (request.stub.countedTokens ?? 0) + reservedBy(setup) <= window) return request;
  throw new OverWindow(tokens, window, false, outputLimitOf(setup));
}

/**
 * A request that fitted by our count and not by the model's, cut further by what the refusal says.
 * Nothing if it may not be cut, or has no context left to lose.
 */
export async function recut(
  refused: Request,
  { window: stated, promptTokens }: Overflow,
  sample: Sample,
  setup: RunSetup,
): Promise<Request | undefined> {
  const { context, countedTokens = 0, promptHash, recutFrom = promptHash, shard } = refused.stub;
  const window = stated ?? (await setup.model.window?.());

  const byCount = window && promptTokens ? roomIn(window, setup) / promptTokens : 1;
  const lost = Math.ceil(countedTokens * (1 - (byCount < 1 ? byCount : SHARE_RECUT)));
  const request = await cutBy((cutOf(context)?.tokens ?? 0) + lost, refused, sample, setup);
  return request && { ...request, stub: { ...request.stub, recutFrom, shard } };
}

/** How much of the window the answer may take. */
export function reservedBy(setup: RunSetup): number {
  return setup.model.isWindowForPrompt ? 0 : outputLimitOf(setup);
}

function outputLimitOf({ settings: { maxOutputTokens, body } }: RunSetup): number {
  const limit = body?.max_tokens ?? body?.max_completion_tokens ?? maxOutputTokens;
  return typeof limit === 'number' ? Math.max(0, limit) : 0;
}

function roomIn(window: number, setup: RunSetup): number {
  return Math.floor(window * SHARE_FILLED) - outputLimitOf(setup);
}

async function cutBy(
  excess: number,
  { stub: { context } }: Request,
  sample: Sample,
  setup: RunSetup,
): Promise<Request | undefined> {
  if (context?.strategy !== 'whole' || !context.truncation) return undefined;

  const offsets = await sample.indexed.offsets(setup.settings.tokenizer);
  const cut = cutFor(sample.item, context.truncation, offsets, excess);
  if (!cut) return undefined;

  const request = await requestWith({ ...context, cut }, sample, setup);
  return counted(request, await countTokens(request.messages, setup));
}

function counted(request: Request, countedTokens: number): Request {
  return { ...request, stub: { ...request.stub, countedTokens } };
}

async function countTokens(messages: Message[], { settings }: RunSetup): Promise<number> {
  const counter = (await loadTokenizer(settings.tokenizer)).counter();
  return messages.reduce((sum, message) => sum + counter(textOfMessage(message)), 0);
}
