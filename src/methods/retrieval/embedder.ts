import { join } from 'node:path';
import * as z from 'zod';
import { hashOf } from '../../core';
import { logKindOf, openLog, readLog } from '../../files';
import { createEmbeddingModel, type EmbeddingModel, type ModelSpec } from '../../models';

const FORMAT = 'needlepoint-embedding';
const KIND = logKindOf('embedding cache', FORMAT);
/** The limit of Hugging Face's server, and the lowest that we know of. */
const BATCH = 32;

const lineSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  /** The hash of the text. */
  id: z.string(),
  /** Little-endian 32-bit floats, in base64. */
  vector: z.string(),
});

/** Ranks passages by an embedding model, whose every vector is saved and never asked for again. */
export class Embedder {
  private readonly caches = new Map<string, Promise<Map<string, Float32Array>>>();

  constructor(private readonly spec: ModelSpec) {}

  get id(): string {
    return this.spec.id;
  }

  /** The cosine of each passage with the query. `folder` holds the cache. */
  async scores(
    query: string,
    passages: string[],
    folder: string,
    signal?: AbortSignal,
  ): Promise<number[]> {
    const model = await createEmbeddingModel(this.spec);
    const path = join(folder, `${hashOf(`${model.endpoint} ${this.id}`)}.jsonl`);
    const loading = this.caches.get(path) ?? readCache(path);
    this.caches.set(path, loading);
    const cache = await loading;

    // Servers refuse an input that is blank.
    const wanted = [...new Set([query, ...passages])].filter(
      (text) => text.trim() && !cache.has(hashOf(text)),
    );
    if (wanted.length > 0) await fillCache(cache, path, wanted, model, signal);

    const asked = cache.get(hashOf(query));
    return passages.map((passage) => {
      const vector = cache.get(hashOf(passage));
      if (!asked || !vector) return -1;
      if (asked.length === vector.length) return cosine(asked, vector);
      throw new Error(
        `The vectors of ${this.id} differ in length, so the model has changed. Delete ${path}.`,
      );
    });
  }
}

async function readCache(path: string): Promise<Map<string, Float32Array>> {
  const cache = new Map<string, Float32Array>();
  for await (const { id, vector } of readLog(path, lineSchema)) {
    cache.set(id, new Float32Array(new Uint8Array(Buffer.from(vector, 'base64')).buffer));
  }
  return cache;
}

/** Saves each batch as it comes, so that an interruption loses none that was paid for. */
async function fillCache(
  cache: Map<string, Float32Array>,
  path: string,
  texts: string[],
  model: EmbeddingModel,
  signal?: AbortSignal,
): Promise<void> {
  const log = await openLog(path, KIND);
  try {
    for (let at = 0; at < texts.length; at += BATCH) {
      for (const [text, vector] of await model.embed(texts.slice(at, at + BATCH), signal)) {
        const id = hashOf(text);
        const encoded = Buffer.from(vector.buffer).toString('base64');
        await log.append({ format: FORMAT, version: 1, id, vector: encoded });
        cache.set(id, vector);
      }
    }
  } finally {
    await log.close();
  }
}

function cosine(a: Float32Array, b: Float32Array): number {
  const dot = (x: Float32Array, y: Float32Array) =>
    x.reduce((sum, value, at) => sum + value * (y[at] ?? 0), 0);
  return dot(a, b) / (Math.sqrt(dot(a, a) * dot(b, b)) || 1);
}
