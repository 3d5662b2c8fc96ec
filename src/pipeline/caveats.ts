import { count } from '../files/wording';
import type { Attempt } from '../results/attempt';
import { cutOf } from '../results/sent-context';
import { splitThinking } from '../results/thinking';

/** Tokenizers differ by less than this. A server that counts so much fewer has not read it all. */
const LEAST_SHARE_COUNTED = 0.65;
const LEAST_SHORTFALL = 200;

/** What else to know of an attempt in order to read its verdict rightly. */
export function caveatOn(attempt: Attempt): string | undefined {
  const caveats = [promptCutOf(attempt), responseCutOf(attempt), ...(attempt.warnings ?? [])];
  return caveats.filter(Boolean).join(' ') || undefined;
}

/** Says so where the model did not get the whole prompt, by our doing or by the server's. */
export function promptCutOf({ context, countedTokens = 0, usage }: Attempt): string | undefined {
  const cut = cutOf(context);
  const reported = usage?.promptTokens ?? 0;
  const isShort =
    reported > 0 &&
    reported < countedTokens * LEAST_SHARE_COUNTED &&
    countedTokens - reported > LEAST_SHORTFALL;

  const findings = [
    cut && `${count(cut.tokens, 'token')} were cut out of the context, to fit the window.`,
    isShort &&
      `The server counted ${count(reported, 'prompt token')}, and we sent ${countedTokens.toLocaleString('en-US')}. It has probably cut the prompt.`,
  ];
  return findings.filter(Boolean).join(' ') || undefined;
}

export function responseCutOf({ response, finishReason, error }: Attempt): string | undefined {
  if (finishReason === 'length') return 'The response was cut off at the output limit.';
  if (/filter|refusal|safety|recitation|prohibited|blocklist/i.test(finishReason ?? ''))
    return `The server stopped the response (${finishReason ?? ''}).`;

  const { thinking } = splitThinking(response);
  const isUnfinished =
    error === undefined && thinking.start > 0 && thinking.end === response.length;
  return isUnfinished ? 'The response ends inside its reasoning.' : undefined;
}
