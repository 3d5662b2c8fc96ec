import type { AttemptView } from '../../../src/api';

/** Reasoning and response as one text. It must equal the worker's `traceOf`, to which offsets refer. */
export function traceOf({ reasoning, response }: AttemptView): string {
  return reasoning === '' ? response : `${reasoning}\n\n${response}`;
}
