import { benchmarkNamed } from '../benchmarks';
import type { Outcome, Status } from '../core';
import type { TaskScore } from '../grading';

export interface Metrics {
  /** What `score` is: the benchmark's headline metric, or else the mean score. */
  headline: string;
  /** By the official verdicts. Unparsed attempts and errors count as 0; unscored ones not at all. */
  score: number | null;
  lenientScore: number | null;
  /** How many attempts the means are over. */
  scored: number;
  statuses: Record<Status, number>;
  /** The benchmark's further figures, when all attempts are from one benchmark. */
  further: Record<string, number>;
  /** Where every item has several attempts: over the first attempts, the second ones, and so on. */
  repeats?: { count: number; mean: number; sd: number };
}

export function metricsOf(all: readonly Outcome[]): Metrics {
  const outcomes = withoutReplaced(all);
  const statuses = { correct: 0, partial: 0, wrong: 0, unparsed: 0, error: 0, unscored: 0 };
  for (const { status } of outcomes) statuses[status]++;

  const scored = outcomes.flatMap(({ score, ...rest }) =>
    score === null ? [] : { ...rest, score },
  );
  const [benchmark, another] = new Set(scored.map((outcome) => outcome.benchmark));
  const scorer = benchmark && !another ? benchmarkNamed(benchmark).grading?.scorer : undefined;

  const headlineOf = (scores: TaskScore[]) =>
    scorer?.headline?.of(scores) ?? mean(scores.map(({ score }) => score));
  const lenient = scored.map((each) => ({
    ...each,
    status: each.lenientStatus,
    score: each.lenientScore ?? each.score,
  }));

  return {
    headline: scorer?.headline?.name ?? 'Score',
    score: scored.length === 0 ? null : headlineOf(scored),
    lenientScore: scored.length === 0 ? null : headlineOf(lenient),
    repeats: spreadOf(repeatsIn(scored).map(headlineOf)),
    scored: scored.length,
    statuses,
    further: scorer?.metrics?.(scored) ?? {},
  };
}

/**
 * Leaves out what a resume has replaced. A provisional attempt counts only where its model has no
 * whole one at the item. A failed request counts only where it has no other at all, and then once.
 */
export function withoutReplaced<T extends Outcome>(outcomes: readonly T[]): T[] {
  const isWhole = ({ status, isProvisional }: T) => status !== 'error' && !isProvisional;
  if (outcomes.every(isWhole)) return [...outcomes];

  const whole = new Set(outcomes.filter(isWhole).map(keyOf));
  const counted = new Set(outcomes.filter(({ status }) => status !== 'error').map(keyOf));
  return outcomes.filter((outcome) => {
    const key = keyOf(outcome);
    if (outcome.status !== 'error') return !outcome.isProvisional || !whole.has(key);

    const isFirst = !counted.has(key);
    counted.add(key);
    return isFirst;
  });
}

/** The nth attempts at all items are the nth run. A run that lacks some item does not count. */
function repeatsIn<T extends Outcome>(outcomes: T[]): T[][] {
  const runs: T[][] = [];
  const seen = new Map<string, number>();
  for (const outcome of outcomes) {
    const turn = seen.get(keyOf(outcome)) ?? 0;
    seen.set(keyOf(outcome), turn + 1);
    (runs[turn] ??= []).push(outcome);
  }
  return runs.filter((run) => run.length === seen.size);
}

/** With the sample standard deviation. */
function spreadOf(scores: number[]): Metrics['repeats'] {
  if (scores.length < 2) return undefined;

  const centre = mean(scores);
  const squares = scores.reduce((sum, score) => sum + (score - centre) ** 2, 0);
  return { count: scores.length, mean: centre, sd: Math.sqrt(squares / (scores.length - 1)) };
}

function keyOf({ model, context, task, id, item }: Outcome): string {
  return JSON.stringify([model, context, task, id, item]);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
