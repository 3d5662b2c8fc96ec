import type { Scheme } from '../scheme';
import { byteLevelScheme } from './byte-level';
import { readDefinition } from './definition';
import { sentencePieceScheme } from './sentence-piece';

/**
 * The scheme of a `tokenizer.json`. Hugging Face's own JavaScript library gives no offsets, and is the
 * reference in tests. Added tokens such as `<|im_start|>` are single tokens, as they are on a server.
 */
export async function readScheme(path: string): Promise<Scheme> {
  const definition = await readDefinition(path);
  const isByteLevel = definition.steps.some(({ type }) => type === 'ByteLevel');

  let scheme: Scheme;
  try {
    scheme = (isByteLevel ? byteLevelScheme : sentencePieceScheme)(definition);
  } catch (error) {
    throw error instanceof SyntaxError ? definition.refuse('split pattern') : error;
  }

  return {
    ...scheme,
    encode(piece) {
      const id = definition.added.get(piece);
      return id === undefined ? scheme.encode(piece) : { ids: [id], starts: [0] };
    },
  };
}
