// Text to token offsets.

export { estimateTokens } from './estimate';
export { loadTokenizer } from './load';
export {
  DEFAULT_TOKENIZER,
  isBuiltIn,
  titleOf,
  TOKENIZER_NAMES,
  type TokenizerName,
} from './names';
export { TokenOffsets } from './token-offsets';
export { Tokenizer } from './tokenizer';
