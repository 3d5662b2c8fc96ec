import type { Figures, ScoreLine, ScoreSheet } from '../../api';
import { count, formatAnswer, percent, spelt } from '../../core';
import { print, printTable } from '../output';

export function printScoreSheet({ metrics, groups = [], items }: ScoreSheet): void {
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

function describe({ headline, score, lenientScore, scored, repeats, ...others }: Figures): string {
  const further = Object.entries(others).flatMap(([name, value]) =>
    typeof value === 'number' ? `${spelt(name)} ${percent(value)}` : [],
  );
  return [
    ...(repeats
      ? [`${headline} ${percent(repeats.mean)} ± ${percent(repeats.sd)} over ${repeats.count} runs`]
      : []),
    `${repeats ? 'pooled' : headline} ${percent(score ?? 0)} over ${count(scored, 'attempt')}`,
    `lenient ${percent(lenientScore ?? 0)}`,
    ...further,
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
