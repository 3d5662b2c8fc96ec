import { loopStartIn } from '../analysis/loop';
import { count } from '../files/wording';
import { traceOf, type Attempt } from '../results/attempt';
import { cutOf } from '../results/sent-context';
import { splitThinking } from '../results/thinking';
import type { Scoring } from './score';

/** Tokenizers differ by less than this. A server that counts so much fewer has not read it all. */
const LEAST_SHARE_COUNTED = 0.65;
const LEAST_SHORTFALL = 200;
/** A short response without a full stop is only terse. */
const LEAST_CUT_LENGTH = 1000;

/** What else to know of an attempt in order to read its verdict rightly. */
export function caveatOn(attempt: Attempt, scoring?: Scoring): string | undefined {
  const cut = cutOf(attempt.context);
  const caveats = [
    cut && `${count(cut.tokens, 'token')} were cut out of the context, to fit the window.`,
    serverCutOf(attempt),
    responseCutOf(attempt, scoring),
    loopStartIn(traceOf(attempt)) !== undefined && 'The trace ends in a loop.',
    ...(attempt.warnings ?? []),
  ];
  return caveats.filter(Boolean).join(' ') || undefined;
}

export function serverCutOf({ countedTokens = 0, usage }: Attempt): string | undefined {
  const reported = usage?.promptTokens ?? 0;
  if (
    reported === 0 ||
    reported >= countedTokens * LEAST_SHARE_COUNTED ||
    countedTokens - reported <= LEAST_SHORTFALL
  )
    return undefined;
  return `The server counted ${count(reported, 'prompt token')}, and we sent ${countedTokens.toLocaleString('en-US')}. It has probably cut the prompt.`;
}

/** Most result files keep no finish reason, so the text itself is looked at too. */
export function responseCutOf(
  { response, finishReason, error }: Attempt,
  scoring?: Scoring,
): string | undefined {
  if (finishReason === 'length') return 'The response was cut off at the output limit.';
  if (/filter|refusal|safety|recitation|prohibited|blocklist|^other$/i.test(finishReason ?? ''))
    return `The server stopped the response (${finishReason ?? ''}).`;
  if (error !== undefined) return undefined;

  const { thinking } = splitThinking(response);
  if (thinking.start > 0 && thinking.end === response.length)
    return 'The response ends inside its reasoning.';

  const isUnanswered =
    finishReason !== 'stop' &&
    scoring?.lenient.status === 'unparsed' &&
    response.length > LEAST_CUT_LENGTH;
  const endsMidSentence = !/[.!?。！？][\s*"”)$]*$/.test(response.slice(-20));
  return isUnanswered && endsMidSentence
    ? 'The response stops in mid-sentence, before any answer. It was probably cut off.'
    : undefined;
}
