import * as z from 'zod';
import type { Reply, Request } from '../../benchmarks';
import { hashOf, InputError, withoutThinking } from '../../core';
import { logKindOf, openLog, readLog, type AppendLog } from '../../files';
import {
  collectReply,
  createModel,
  type Model,
  type ModelSpec,
  type RunSettings,
} from '../../models';

export const REPLY_LOG_NAME = 'replies.jsonl';

const FORMAT = 'needlepoint-reply';
const KIND = logKindOf('reply file', FORMAT);

const entrySchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  id: z.string(),
  reply: z.string(),
  finishReason: z.string(),
});

type Entry = z.infer<typeof entrySchema>;

/** A model whose replies are saved as they come, so that no request is ever paid for twice. */
export class ReplyLog {
  private log: Promise<AppendLog> | undefined;

  private constructor(
    private readonly path: string,
    private readonly model: Model,
    private readonly settings: RunSettings,
    private readonly signal: AbortSignal,
    private readonly entries: Map<string, Promise<Entry>>,
  ) {}

  static async open(
    path: string,
    spec: ModelSpec,
    settings: RunSettings,
    signal: AbortSignal,
  ): Promise<ReplyLog> {
    const model = await createModel(spec);
    if (!model.destination)
      throw new InputError(
        `${model.id} is a program, and cannot write text. Use a language model.`,
      );
    return new ReplyLog(
      path,
      model,
      { ...settings, body: spec.body, form: spec.form },
      signal,
      await readEntries(path),
    );
  }

  async ask(request: Request): Promise<Reply> {
    const { prompt, attempt, temperature } = request;
    const id = hashOf(
      JSON.stringify([this.model.id, temperature, this.settings.maxOutputTokens, attempt, prompt]),
    );
    const entry = this.entries.get(id) ?? this.send(id, request);
    this.entries.set(id, entry);

    const { reply, finishReason } = await entry;
    return {
      text: withoutThinking(reply),
      isCutOff: finishReason === 'length',
    };
  }

  async close(): Promise<void> {
    await (await this.log?.catch(() => undefined))?.close();
  }

  private async send(id: string, { prompt, temperature, ...about }: Request): Promise<Entry> {
    // Opened before anything is sent: a reply that cannot be saved must not be paid for.
    const log = await (this.log ??= openLog(this.path, KIND));
    this.signal.throwIfAborted();

    const request = {
      messages: [{ role: 'user' as const, content: prompt.toWellFormed() }],
      settings: { ...this.settings, temperature },
    };
    const {
      response: reply,
      reasoning,
      finishReason,
      usage,
      error,
    } = await collectReply(this.model, request, this.signal);
    if (error !== undefined)
      throw new Error(
        `At the ${about.stage} stage of "${about.subject}": ${error} The replies so far are saved: run the same again to resume, without that one if the server always refuses it.`,
      );

    const entry = {
      format: FORMAT,
      version: 1,
      id,
      ...about,
      model: this.model.id,
      prompt,
      reply,
      reasoning,
      finishReason,
      usage,
    } as const;
    await log.append(entry);
    return entry;
  }
}

async function readEntries(path: string): Promise<Map<string, Promise<Entry>>> {
  const entries = new Map<string, Promise<Entry>>();
  for await (const entry of readLog(path, entrySchema))
    entries.set(entry.id, Promise.resolve(entry));
  return entries;
}
