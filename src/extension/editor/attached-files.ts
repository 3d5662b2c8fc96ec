import { existsSync } from 'node:fs';
import * as z from 'zod';
import type { AttachedFiles } from '../../api';

/** The part of `vscode.Memento` that is used here. */
interface Store {
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

const storedSchema = z.object({
  version: z.literal(1),
  dataset: z.string().optional(),
  clues: z.string().optional(),
  books: z.array(z.object({ title: z.string().optional(), path: z.string() })).optional(),
  benchmark: z.string().optional(),
  results: z.array(z.string()),
  reviews: z.array(z.string()).optional(),
});

/** The files last opened together with a file, less any that are gone. */
export function recallAttachedFiles(store: Store, path: string): AttachedFiles {
  const {
    dataset,
    clues,
    books,
    reviews,
    benchmark,
    results = [],
  } = storedSchema.safeParse(store.get(keyOf(path))).data ?? {};
  return {
    dataset: dataset && existsSync(dataset) ? dataset : undefined,
    clues: clues && existsSync(clues) ? clues : undefined,
    books: books?.filter((book) => existsSync(book.path)),
    reviews: reviews?.filter((review) => existsSync(review)),
    benchmark,
    results: results.filter((result) => existsSync(result)),
  };
}

export async function rememberAttachedFiles(store: Store, path: string, attached: AttachedFiles) {
  await store.update(keyOf(path), { version: 1, ...attached });
}

function keyOf(path: string): string {
  return `companions:${path}`;
}
