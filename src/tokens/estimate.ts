import type { Tokenizer } from './tokenizer';

const SAMPLES = 16;
const SAMPLE_LENGTH = 2000;

/** About how many tokens a text has, from evenly spaced samples. For a short text it is exact. */
export function estimateTokens(text: string, tokenizer: Tokenizer): number {
  const count = tokenizer.counter();
  if (text.length <= SAMPLES * SAMPLE_LENGTH) return count(text);

  let sampled = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const start = Math.floor(((text.length - SAMPLE_LENGTH) * sample) / (SAMPLES - 1));
    sampled += count(text.slice(start, start + SAMPLE_LENGTH));
  }
  return Math.round((sampled * text.length) / (SAMPLES * SAMPLE_LENGTH));
}
