import type { Item } from '../benchmarks/item';
import type { Model, TextDelta } from '../models/model';
import { collectReply, type Reply } from '../models/reply';
import type { Attempt } from '../results/attempt';
import type { RunWriter } from '../results/run-file';
import { attemptOf, type RunRecord, type RunStub } from '../results/run-record';
import type { Strategy } from '../results/sent-context';
import { whyNoPrompt } from './prompt';
import { draftRequest, fitRequest, type Method, type Request } from './runs/request';
import { scoreAttempt, type Scoring } from './score';
import type { Subject } from './study';

export interface Sending {
  writer: RunWriter;
  signal: AbortSignal;
  onText?: (delta: TextDelta) => void;
}

export interface Scored {
  attempt: Attempt;
  scoring: Scoring;
}

/**
 * Sends one item to a model, then scores and saves the attempt. A failed or cancelled attempt is
 * saved too, with the text that had arrived. Only one cancelled before any text is not.
 */
export async function runItem(
  subject: Subject,
  options: Method & Sending,
): Promise<Scored | undefined> {
  const { signal } = options;
  const draft = await draftRequest(subject, options, signal).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  return draft
    ? send(await fitRequest(draft, subject, options), options.model, options)
    : undefined;
}

export async function send(
  request: Request,
  model: Model,
  { writer, signal, onText }: Sending,
): Promise<Scored | undefined> {
  const started = new Date();
  const reply = await collectReply(model, request, signal, onText);
  if (reply.finishReason === 'cancelled' && reply.response + reply.reasoning === '')
    return undefined;

  return saveReply(
    request.stub,
    reply,
    { startedAt: started.toISOString(), durationMs: Date.now() - started.getTime() },
    writer,
  );
}

export async function saveReply(
  stub: RunStub,
  reply: Reply,
  timing: Pick<RunRecord, 'startedAt' | 'durationMs'>,
  writer: RunWriter,
): Promise<Scored> {
  const scoring = scoreAttempt(reply, stub);
  const { status, score, extracted } = scoring.official;
  const record = { ...stub, ...reply, ...timing, verdict: { status, score, extracted } };

  await writer.append(record);
  return { attempt: attemptOf(record), scoring };
}

/** Why an item cannot be run with a strategy, on any model or on the one given. Nothing if it can. */
export function obstacleTo(item: Item, strategy: Strategy, model?: Model): string | undefined {
  return whyNoPrompt(item, strategy) ?? model?.refuses?.(item);
}
