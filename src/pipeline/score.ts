import type { Outcome } from '../analysis/metrics';
import { formatAnswer, type Item } from '../benchmarks/item';
import { benchmarkNamed, PLAIN } from '../benchmarks/registry';
import type { Verdict } from '../benchmarks/verdict';
import { traceHashOf, type Attempt, type StoredVerdict } from '../results/attempt';
import { describeContext } from '../results/sent-context';
import { afterThinking, withoutThinking } from '../benchmarks/thinking';
import type { Study } from './study';

export interface Scoring {
  /** The file's own verdict, or that on the answer which the file had extracted. */
  stored?: StoredVerdict;
  official: Verdict;
  /** Never lower than the official verdict. */
  lenient: Verdict;
  /** Why the lenient score is higher, where it is. */
  difference?: string;
  /** Whether the official score comes from what the model thought, and not from what it answered. */
  restsOnThinking?: boolean;
}

export type Scorable = Pick<Item, 'benchmark' | 'task' | 'variant' | 'gold'> &
  Partial<Pick<Item, 'question'>>;

export function scoreAttempt(
  attempt: Attempt,
  { benchmark, task, variant, gold, question }: Scorable,
): Scoring {
  const { scorer } = benchmarkNamed(benchmark);
  const { error, response, prediction } = attempt;
  const unread = (status: 'error' | 'unscored', score: number | null, reason: string) => {
    const verdict = { status, score, extracted: null, found: [], reason };
    return { stored: attempt.stored, official: verdict, lenient: verdict };
  };

  if (error !== undefined) return unread('error', scorer && gold !== undefined ? 0 : null, error);
  if (!scorer)
    return unread(
      'unscored',
      null,
      `No scorer is known for this row. Join it to its dataset${benchmark === PLAIN ? ', or map its fields' : ''}.`,
    );

  // Only our own runs have a prompt hash. Their stored verdict is the stand-in's, and may be stale.
  const isOwnRun = attempt.promptHash !== undefined;
  const standing = scorer.isStandIn && !isOwnRun ? standingVerdict(attempt) : undefined;
  if (standing && (gold === undefined || response === ''))
    return { stored: attempt.stored, official: standing, lenient: standing };
  if (gold === undefined)
    return unread('unscored', null, 'The row has no gold answer. Join it to its dataset.');

  const key = { task, variant, gold, question };
  const predicted = prediction === undefined ? undefined : scorer.ofPrediction?.(prediction, key);
  const stored =
    attempt.stored ?? (predicted && { status: predicted.status, score: predicted.score });
  const official =
    standing ??
    (response === '' && predicted?.extracted != null ? predicted : scorer.official(response, key));
  // What a model only thought is not its answer.
  const lenient = afterThinking(response, (answer) => scorer.lenient(answer, key));

  const isFromThinking = () => {
    const answer = withoutThinking(response);
    return answer !== response && (scorer.official(answer, key).score ?? 0) < (official.score ?? 0);
  };

  const gain = (lenient.score ?? 0) - (official.score ?? 0);
  if (gain < 0 || (lenient.status === 'unparsed' && official.status !== 'unparsed'))
    return { stored, official, lenient: official, restsOnThinking: gain < 0 && isFromThinking() };
  return {
    stored,
    official,
    lenient,
    difference: gain > 0 ? explain(official, lenient) : undefined,
  };
}

export function outcomeOf(
  attempt: Attempt,
  item: Scorable & Pick<Item, 'id'>,
  scoring = scoreAttempt(attempt, item),
): Outcome {
  const { id, benchmark, task, gold = null } = item;
  const { status, score } = scoring.official;
  return {
    id,
    model: attempt.model ?? null,
    benchmark,
    context: describeContext(attempt.context) ?? attempt.filter ?? null,
    task,
    gold,
    status,
    score,
    lenientStatus: scoring.lenient.status,
    lenientScore: scoring.lenient.score,
    traceHash: traceHashOf(attempt),
    isProvisional: attempt.isProvisional,
  };
}

export async function outcomesIn(study: Study): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for await (const [, { item, attempt }] of study.subjects())
    if (attempt) outcomes.push(outcomeOf(attempt, item));
  return outcomes;
}

/** The verdict of a tool whose scorer we do not know. */
function standingVerdict({ stored, prediction = null }: Attempt): Verdict | undefined {
  const reason =
    stored?.status === 'unparsed'
      ? 'The tool that wrote the file found no answer in the response.'
      : 'This is the verdict in the file. Its scorer is not known here.';
  return stored && { ...stored, extracted: prediction, found: [], reason };
}

/** What an attempt answers, even where there is no gold to judge it by. */
export function answerOf(attempt: Attempt, item: Scorable): Verdict['extracted'] {
  const { status, extracted } = scoreAttempt(attempt, { ...item, gold: item.gold ?? '' }).official;
  return status === 'unparsed' ? null : extracted;
}

function explain(official: Verdict, lenient: Verdict): string {
  const quote = ({ extracted }: Verdict) => `"${formatAnswer(extracted ?? '').slice(0, 80)}"`;
  const read =
    official.status === 'unparsed' || official.extracted === null ? 'no answer' : quote(official);
  const readings =
    read === quote(lenient)
      ? `Officially this spelling is not gold, and leniently ${read} is.`
      : `Officially ${read} is read, and leniently ${quote(lenient)}.`;
  return [lenient.reason, readings].filter(Boolean).join(' ');
}
