import { isBuiltIn, titleOf, type TokenizerName } from './names';
import { tiktokenScheme } from './tiktoken';
import { Tokenizer } from './tokenizer';

const TABLES = {
  o200k_base: () => import('js-tiktoken/ranks/o200k_base'),
  cl100k_base: () => import('js-tiktoken/ranks/cl100k_base'),
};

const loaded = new Map<TokenizerName, Promise<Tokenizer>>();

/** Loads a tokenizer on first use: its table is megabytes, and most commands need none. */
export function loadTokenizer(name: TokenizerName): Promise<Tokenizer> {
  let tokenizer = loaded.get(name);
  if (!tokenizer) {
    tokenizer = load(name);
    loaded.set(name, tokenizer);
    // The user may yet put the file there.
    tokenizer.catch(() => loaded.delete(name));
  }
  return tokenizer;
}

async function load(name: TokenizerName): Promise<Tokenizer> {
  const scheme = isBuiltIn(name)
    ? tiktokenScheme((await TABLES[name]()).default)
    : await (await import('./hugging-face')).readScheme(name);
  return new Tokenizer(titleOf(name), scheme);
}
