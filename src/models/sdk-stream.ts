import { createAnthropic } from '@ai-sdk/anthropic';
import { createGoogleGenerativeAI } from '@ai-sdk/google';
import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { streamText, type CallWarning, type LanguageModel, type Prompt } from 'ai';
import { isObject, merged, type Json, type JsonObject } from '../files/json';
import { chatBody } from './bodies';
import { mendingChat } from './chat-stream';
import { BrokenStream } from './failure';
import type { ModelEvent, ModelRequest } from './model';
import type { Quirk } from './quirks';
import type { Service } from './services';
import type { Fetch } from './transport';
import { turnsOf } from './turns';

export interface Connection {
  service: Service;
  name: string;
  endpoint: string;
  apiKey?: string;
  fetch: Fetch;
}

type Call = Prompt &
  Pick<Parameters<typeof streamText>[0], 'temperature' | 'maxOutputTokens' | 'providerOptions'> & {
    model: LanguageModel;
  };

// The SDK would print its warnings among a command's JSON. They are passed on as events instead.
globalThis.AI_SDK_LOG_WARNINGS = false;

/** One try at a request, through the vendor's SDK. */
export async function* streamOnce(
  connection: Connection,
  request: ModelRequest,
  quirks: ReadonlySet<Quirk>,
  abortSignal: AbortSignal,
): AsyncGenerator<ModelEvent> {
  const { fullStream } = streamText({
    ...callOf(connection, request, quirks),
    abortSignal,
    maxRetries: 0,
    // Errors also arrive in the stream. The default handler would log them, prompt and all.
    onError: () => undefined,
  });

  let blocked: Json | undefined;
  for await (const part of fullStream) {
    if (part.type === 'text-delta') yield { type: 'response', text: part.text };
    if (part.type === 'reasoning-delta') yield { type: 'reasoning', text: part.text };
    if (part.type === 'start-step') yield* part.warnings.flatMap(warningOf);
    if (part.type === 'finish-step') blocked = blockReasonIn(part.providerMetadata?.google);
    if (part.type === 'error') throw part.error;
    if (part.type !== 'finish') continue;

    if (blocked) throw new Error(`the prompt was blocked (${JSON.stringify(blocked)}).`);
    if (!part.rawFinishReason) throw new BrokenStream();

    const { inputTokens: promptTokens, outputTokens: completionTokens } = part.totalUsage;
    yield {
      type: 'finish',
      reason: part.rawFinishReason,
      usage: { promptTokens, completionTokens },
    };
  }
}

function callOf(connection: Connection, request: ModelRequest, quirks: ReadonlySet<Quirk>): Call {
  const { service, name, endpoint: baseURL, apiKey, fetch } = connection;

  if (service.protocol === 'openai') {
    const isCompletionLimit = quirks.has('other limit field') === !service.limitField;
    const body = chatBody(
      name,
      request,
      isCompletionLimit ? 'max_completion_tokens' : 'max_tokens',
    );
    const provider = createOpenAICompatible({
      name: 'openai-compatible',
      baseURL,
      apiKey,
      fetch: mendingChat(fetch),
      includeUsage: !quirks.has('no usage'),
      // The SDK would parse tool arguments and write them anew. A benchmark's messages go as they are.
      transformRequestBody: (own) => ({ ...own, ...body }),
    });
    return { model: provider.chatModel(name), prompt: 'Replaced in the request body.' };
  }

  const { temperature, maxOutputTokens, body } = request.settings;
  const { system, turns: messages } = turnsOf(request.messages);
  const call = { system, messages, temperature, maxOutputTokens };
  // Without a key, these SDKs would send the one in the environment, whatever the address.
  const options = { baseURL, apiKey: apiKey ?? '', fetch: adding(body, fetch) };

  if (service.protocol === 'anthropic') return { ...call, model: createAnthropic(options)(name) };

  const google = quirks.has('no thoughts') ? {} : { thinkingConfig: { includeThoughts: true } };
  return { ...call, model: createGoogleGenerativeAI(options)(name), providerOptions: { google } };
}

function adding(fields: JsonObject | undefined, fetch: Fetch): Fetch {
  return (url, init) => {
    if (!fields || typeof init?.body !== 'string') return fetch(url, init);
    const body = merged(JSON.parse(init.body) as JsonObject, fields);
    return fetch(url, { ...init, body: JSON.stringify(body) });
  };
}

/** Only a setting that was dropped or changed bears on the result. */
function warningOf(warning: CallWarning): ModelEvent[] {
  if (warning.type !== 'unsupported') return [];
  return [{ type: 'warning', text: `${warning.feature}: ${warning.details ?? 'not supported'}` }];
}

function blockReasonIn(metadata: unknown): Json | undefined {
  const feedback = (metadata as JsonObject | undefined)?.promptFeedback;
  return isObject(feedback) ? feedback.blockReason : undefined;
}
