import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { embedMany } from 'ai';
import { embedderName, InputError } from '../../core';
import type { ModelSpec } from '../model';
import { overflowIn } from '../overflow';
import { normaliseBaseUrl } from './endpoint';
import { describeFailure } from './failure';
import { fetchFor } from './transport';

const SMALLER_CHUNKS =
  'A chunk is too long for the embedding model: lower --chunk-tokens or needlepoint.retrieval.chunkTokens.';

export interface EmbeddingModel {
  endpoint: string;
  embed(texts: string[], signal?: AbortSignal): Promise<Map<string, Float32Array>>;
}

/** A model behind an OpenAI-compatible `/embeddings` route. */
export function embeddingModel({ id, baseUrl, apiKey, network }: ModelSpec): EmbeddingModel {
  if (!baseUrl) throw new InputError(`The embedding model ${id} needs its server's base URL.`);

  const endpoint = normaliseBaseUrl(baseUrl);
  const provider = createOpenAICompatible({
    name: 'openai-compatible',
    baseURL: endpoint,
    apiKey,
    fetch: fetchFor(endpoint, network),
  });
  const model = provider.embeddingModel(embedderName(id));

  return {
    endpoint,
    async embed(values, abortSignal) {
      const { embeddings } = await embedMany({
        model,
        values: values.map((text) => text.toWellFormed()),
        abortSignal,
      }).catch((error: unknown) => {
        const failure = describeFailure(error, endpoint, apiKey);
        throw new Error(overflowIn(failure) ? `${failure} ${SMALLER_CHUNKS}` : failure);
      });
      if (embeddings.length !== values.length) {
        throw new Error(
          `${endpoint} sent ${embeddings.length} vectors for ${values.length} texts.`,
        );
      }
      return new Map(values.map((text, at) => [text, Float32Array.from(embeddings[at] ?? [])]));
    },
  };
}
