import { basename, dirname } from 'node:path';

export const TOKENIZER_NAMES = ['o200k_base', 'cl100k_base'] as const;

export type BuiltIn = (typeof TOKENIZER_NAMES)[number];

/** One of `TOKENIZER_NAMES`, or the path of a `tokenizer.json` or of its folder. */
export type TokenizerName = string;

export const DEFAULT_TOKENIZER: BuiltIn = 'o200k_base';

export function isBuiltIn(name: TokenizerName): name is BuiltIn {
  return TOKENIZER_NAMES.some((known) => known === name);
}

/** A file goes by its model: the folder that it is in, or its repository in the Hugging Face cache. */
export function titleOf(name: TokenizerName): string {
  const [, owner, model] = /models--([^\\/]+?)--([^\\/]+)[\\/]snapshots/.exec(name) ?? [];
  if (owner && model) return `${owner}/${model}`;
  return basename(name) === 'tokenizer.json'
    ? `${basename(dirname(name))}/tokenizer.json`
    : basename(name);
}
