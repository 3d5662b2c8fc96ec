import type { Scoring } from '../benchmarks';
import {
  count,
  cutOf,
  endingOf,
  shareCounted,
  splitThinking,
  traceOf,
  wasCutByServer,
  type Attempt,
} from '../core';
import { loopStartIn } from './loop';

/** Tokenizers seldom differ by more than this. */
const USUAL_SHARE_COUNTED = 0.9;
/** A short response without a full stop is only terse. */
const LEAST_CUT_LENGTH = 1000;

/** What else to know of an attempt in order to read its verdict rightly. */
export function caveatOn(attempt: Attempt, scoring?: Scoring): string | undefined {
  const cut = cutOf(attempt.context);
  const caveats = [
    cut && `${count(cut.tokens, 'token')} were cut out of the context, to fit the window.`,
    (shareCounted(attempt) ?? 1) < USUAL_SHARE_COUNTED && describeShortfall(attempt),
    responseCutOf(attempt, scoring) ?? whyUnanswered(attempt),
    scoring?.restsOnThinking &&
      'Only the thinking holds the gold answer, and the scorer reads that too.',
    loopStartIn(traceOf(attempt)) !== undefined && 'The trace ends in a loop.',
    ...(attempt.warnings ?? []),
  ];
  return caveats.filter(Boolean).join(' ') || undefined;
}

/** For an attempt of whose prompt the server counted fewer tokens than we did. */
export function describeShortfall(attempt: Attempt): string {
  const { countedTokens = 0, usage } = attempt;
  const meaning = wasCutByServer(attempt)
    ? 'It has probably cut the prompt.'
    : 'Either it has cut the prompt, or its tokenizer differs from ours.';
  return `The server counted ${count(usage?.promptTokens ?? 0, 'prompt token')}, and we sent ${countedTokens.toLocaleString('en-US')}. ${meaning}`;
}

/** Most result files keep no finish reason, so the text itself is looked at too. */
export function responseCutOf(
  { response, finishReason = '', error }: Attempt,
  scoring?: Scoring,
): string | undefined {
  if (error !== undefined) return undefined;

  const ending = endingOf(finishReason);
  if (ending === 'length') return 'The response was cut off at the output limit.';
  if (ending === 'overflow') return "The response was cut off at the end of the model's window.";
  if (ending === 'filter' || ending === 'error')
    return `The server stopped the response (${finishReason}).`;

  const { thinking } = splitThinking(response);
  if (thinking.start > 0 && thinking.end === response.length)
    return 'The response ends inside its reasoning.';

  const isUnanswered =
    ending !== 'stop' &&
    scoring?.lenient.status === 'unparsed' &&
    response.length > LEAST_CUT_LENGTH;
  const endsMidSentence = !/[.!?。！？][\s*"”)$]*$/.test(response.slice(-20));
  return isUnanswered && endsMidSentence
    ? 'The response stops in mid-sentence, before any answer. It was probably cut off.'
    : undefined;
}

/** Why a response that nothing cut short may still be no answer. */
function whyUnanswered(attempt: Attempt): string | undefined {
  const { response, finishReason = '', error, usage } = attempt;
  if (error !== undefined) return undefined;

  const ending = endingOf(finishReason);
  if (ending === 'refusal') return 'The model refused to answer.';
  if (ending === 'tool') return 'The model called a tool in place of answering.';
  if (ending === 'strange')
    return `The response ended for a reason that is not known here (${finishReason}).`;

  const { start, end } = splitThinking(response).answer;
  if (response.slice(start, end).trim() !== '') return undefined;
  if (traceOf(attempt).trim() !== '') return 'Only reasoning came, with no answer after it.';
  return usage?.completionTokens
    ? `The model stopped after ${count(usage.completionTokens, 'token')}, and no text came.`
    : undefined;
}
