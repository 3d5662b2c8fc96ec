import * as z from 'zod';
import { rootCauseOf } from '../../core';
import { withoutKey } from './endpoint';
import type { Protocol } from './services';
import { fetchFor, type Connection, type Network } from './transport';

export interface Access {
  protocol?: Protocol;
  network?: Network;
}

export type Listing = Map<string, number | undefined>;

const LISTING_TIMEOUT_MS = 10_000;

const size = z.number().positive().optional().catch(undefined);
const listingSchema = z.object({
  data: z.array(
    // The window, as vLLM and SGLang, OpenRouter and Anthropic name it.
    z.object({ id: z.string(), max_model_len: size, context_length: size, max_input_tokens: size }),
  ),
});
const geminiListingSchema = z.object({
  models: z.array(
    z.object({
      name: z.string(),
      inputTokenLimit: size,
      supportedGenerationMethods: z.array(z.string()).default(['generateContent']),
    }),
  ),
});

const loadedSchema = z.object({
  models: z.array(z.object({ name: z.string(), context_length: size })),
});

export async function listModels(
  baseUrl: string,
  apiKey?: string,
  access?: Access,
): Promise<string[]> {
  return [...(await listWindows(baseUrl, apiKey, access)).keys()];
}

/** A server's models, each with its window if the server tells it. */
export async function listWindows(
  baseUrl: string,
  apiKey?: string,
  { protocol = 'openai', network }: Access = {},
): Promise<Listing> {
  const key = apiKey ?? '';
  const { query, headers } = {
    openai: { query: '', headers: key ? { authorization: `Bearer ${key}` } : undefined },
    anthropic: {
      query: '?limit=1000',
      headers: { 'x-api-key': key, 'anthropic-version': '2023-06-01' },
    },
    gemini: { query: '?pageSize=1000', headers: { 'x-goog-api-key': key } },
  }[protocol];

  try {
    const signal = AbortSignal.timeout(LISTING_TIMEOUT_MS);
    const response = await fetchFor(baseUrl, network)(`${baseUrl}/models${query}`, {
      headers,
      signal,
    });
    const body: unknown = await response.json().catch(() => undefined);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);

    const listing = protocol === 'gemini' ? readGeminiListing(body) : readListing(body);
    if (!listing) throw new Error('the reply is not a list of models');
    return listing;
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- The original may quote the key.
    throw new Error(withoutKey(`Could not list models: ${rootCauseOf(error)}`, apiKey));
  }
}

/**
 * The window with which Ollama has loaded a model. That is a setting of the server and not of the
 * model, so nothing tells it while the model is not loaded.
 */
export async function loadedWindow({
  name,
  endpoint,
  fetch,
}: Connection): Promise<number | undefined> {
  const signal = AbortSignal.timeout(LISTING_TIMEOUT_MS);
  const response = await fetch(`${endpoint.replace(/\/v1$/, '')}/api/ps`, { signal });
  const { models = [] } = loadedSchema.safeParse(await response.json()).data ?? {};
  return models.find((each) => [name, `${name}:latest`].includes(each.name))?.context_length;
}

function readListing(body: unknown): Listing | undefined {
  const models = listingSchema.safeParse(body).data?.data;
  return (
    models &&
    new Map(
      models.map((each) => [
        each.id,
        each.max_model_len ?? each.context_length ?? each.max_input_tokens,
      ]),
    )
  );
}

function readGeminiListing(body: unknown): Listing | undefined {
  const models = geminiListingSchema
    .safeParse(body)
    .data?.models.filter((each) => each.supportedGenerationMethods.includes('generateContent'));
  return (
    models &&
    new Map(models.map((each) => [each.name.replace(/^models\//, ''), each.inputTokenLimit]))
  );
}
