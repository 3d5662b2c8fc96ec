import type { Item } from '../benchmarks/item';
import { count } from '../files/wording';
import type { Model, TextDelta } from '../models/model';
import { collectReply, withNotes, type Reply } from '../models/reply';
import type { Attempt } from '../results/attempt';
import type { RunWriter } from '../results/run-file';
import { attemptOf, type RunRecord, type RunStub } from '../results/run-record';
import type { Strategy } from '../results/sent-context';
import { titleOf } from '../tokens/names';
import { whyNoPrompt } from './prompt';
import { fitRequest, recut } from './runs/fit';
import { draftRequest, type Method, type Request } from './runs/request';
import { scoreAttempt, type Scoring } from './score';
import type { Subject } from './study';

const MOST_RECUTS = 6;
const HOW_TO_COUNT =
  "With the model's tokenizer.json as --tokenizer or needlepoint.tokenizer, the counts agree.";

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
    ? send(await fitRequest(draft, subject, options, signal), subject, options)
    : undefined;
}

/** A prompt that is refused as too long costs nothing, so one that may be cut is cut further and sent again. */
export async function send(
  fitted: Request,
  subject: Subject,
  options: Method & Sending,
): Promise<Scored | undefined> {
  const { model, writer, signal, onText } = options;
  const started = new Date();
  let request = fitted;
  let reply = await collectReply(model, request, signal, onText);

  for (let recuts = 0; reply.overflow && recuts < MOST_RECUTS; recuts++) {
    const shorter = await recut(request, reply.overflow, subject, options);
    if (!shorter) break;
    request = { ...shorter, stub: withNotes(shorter.stub, { warnings: [describeRecut(options)] }) };
    reply = await collectReply(model, request, signal, onText);
  }
  if (reply.finishReason === 'cancelled' && reply.response + reply.reasoning === '')
    return undefined;

  const { overflow, ...said } = reply;
  const error = overflow ? `${said.error ?? ''} ${adviceOnOverflow(request)}` : said.error;
  const timing = { startedAt: started.toISOString(), durationMs: Date.now() - started.getTime() };
  return saveReply(request.stub, { ...said, error }, timing, writer);
}

export async function saveReply(
  stub: RunStub,
  reply: Reply,
  timing: Pick<RunRecord, 'startedAt' | 'durationMs'>,
  writer: RunWriter,
): Promise<Scored> {
  const scoring = scoreAttempt(reply, stub);
  const { status, score, extracted } = scoring.official;
  const notes = withNotes({}, stub, reply);
  const record = { ...stub, ...reply, ...notes, ...timing, verdict: { status, score, extracted } };

  await writer.append(record);
  return { attempt: attemptOf(record), scoring };
}

/** Why an item cannot be run with a strategy, on any model or on the one given. Nothing if it can. */
export function obstacleTo(item: Item, strategy: Strategy, model?: Model): string | undefined {
  return whyNoPrompt(item, strategy) ?? model?.refuses?.(item);
}

function describeRecut({ settings }: Method): string {
  return `The model counts more tokens than ${titleOf(settings.tokenizer)} does, so the context was cut further. ${HOW_TO_COUNT}`;
}

function adviceOnOverflow({ stub: { countedTokens = 0, settings } }: Request): string {
  return `By ${titleOf(settings.tokenizer)}, the prompt has ${count(countedTokens, 'token')}. To send such prompts, pick a truncation. ${HOW_TO_COUNT}`;
}
