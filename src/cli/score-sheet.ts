import { metricsOf, type Metrics, type Outcome } from '../analysis/metrics';
import { formatAnswer, type Answer } from '../benchmarks/item';
import { count, percent, spelt } from '../files/wording';
import { caveatOn } from '../pipeline/caveats';
import { outcomeOf, type Scoring } from '../pipeline/score';
import type { Attempt, StoredVerdict } from '../results/attempt';
import { print, printJson, printTable, warn } from './output';

/** One scored attempt, as `score` and `run` print it. */
export interface ScoreLine extends Outcome {
  /** Its value in the column by which scores are broken down. */
  group?: string;
  extracted: Answer | null;
  lenientExtracted: Answer | null;
  stored: StoredVerdict | null;
  reason: string | null;
  difference: string | null;
  caveat: string | null;
}

export function scoreLine(
  item: Parameters<typeof outcomeOf>[1],
  attempt: Attempt,
  scoring: Scoring,
): ScoreLine {
  const { official, lenient } = scoring;
  // Cloned, since a slice of a response would keep the whole of it in memory.
  return structuredClone({
    ...outcomeOf(attempt, item, scoring),
    extracted: official.extracted,
    lenientExtracted: lenient.extracted,
    stored: scoring.stored ?? null,
    reason: official.reason ?? null,
    difference: scoring.difference ?? null,
    caveat: caveatOn(attempt, scoring) ?? null,
  });
}

export function printScoreSheet(items: ScoreLine[], asJson = false): void {
  warnOfMixtures(items);

  const metrics = metricsOf(items);
  const names = [...new Set(items.flatMap(({ group }) => group ?? []))].sort();
  const groups = names.map((name) => ({
    name,
    metrics: metricsOf(items.filter(({ group }) => group === name)),
  }));

  if (asJson) {
    const broken = groups.map(({ name, metrics: own }) => ({ name, metrics: flattened(own) }));
    const lines = items.map((line) => ({ ...line, item: undefined }));
    printJson({
      metrics: flattened(metrics),
      ...(groups.length > 0 && { groups: broken }),
      items: lines,
    });
    return;
  }

  printTable([['ID', 'STATUS', 'GOLD', 'EXTRACTED', 'NOTE'], ...items.map(cellsOf)]);

  const statuses = Object.entries(metrics.statuses).filter(([, amount]) => amount > 0);
  print(`\n${statuses.map(([status, amount]) => `${amount} ${status}`).join(', ')}`);
  if (metrics.score !== null) print(describe(metrics));
  if (groups.length > 0) print();
  printTable(
    groups.map(({ name, metrics: own }) => [
      name || '(empty)',
      own.score === null ? 'unscored' : describe(own),
    ]),
  );
}

/** One score over unlike attempts is easily misread. */
function warnOfMixtures(items: ScoreLine[]): void {
  const models = new Set(items.flatMap(({ model }) => model ?? [])).size;
  const contexts = [...new Set(items.map(({ context }) => context ?? 'whole'))];
  if (models > 1) warn(`The score is over ${models} models together. Pick one with --model.`);
  if (contexts.length > 1)
    warn(
      `The score is over ${contexts.length} kinds of context or filter together (${contexts.join(', ')}). --by context scores each.`,
    );

  const turns = new Map<string, number>();
  for (const { task, id, status } of items)
    if (status !== 'error') turns.set(task + id, (turns.get(task + id) ?? 0) + 1);
  if (new Set(turns.values()).size > 1)
    warn('Some items have more attempts than others, and so weigh more in the score.');
}

export function flattened({ further, ...metrics }: Metrics) {
  return { ...metrics, ...further };
}

function describe({ headline, score, lenientScore, scored, further, repeats }: Metrics): string {
  return [
    ...(repeats
      ? [`${headline} ${percent(repeats.mean)} ± ${percent(repeats.sd)} over ${repeats.count} runs`]
      : []),
    `${repeats ? 'pooled' : headline} ${percent(score ?? 0)} over ${count(scored, 'attempt')}`,
    `lenient ${percent(lenientScore ?? 0)}`,
    ...Object.entries(further).map(([name, value]) => `${spelt(name)} ${percent(value)}`),
  ].join('; ');
}

function cellsOf(line: ScoreLine): string[] {
  const { id, status, gold, extracted, score, lenientScore, stored } = line;
  const notes = [
    status === 'error' && line.reason,
    line.caveat,
    line.difference && `lenient ${percent(lenientScore ?? 0)}. ${line.difference}`,
    stored && stored.score !== score && `stored as ${stored.status}`,
  ];
  const answer = status === 'unparsed' ? '' : formatAnswer(extracted ?? '');
  return [id, status, formatAnswer(gold ?? ''), answer, notes.filter(Boolean).join('; ')];
}
