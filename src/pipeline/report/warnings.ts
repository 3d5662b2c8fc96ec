import { count } from '../../files/wording';
import { wasCutByServer } from '../../results/ending';
import { cutOf } from '../../results/sent-context';
import type { Study } from '../study';

/** What a report's reader should know of one file, and would not see in its figures. */
export async function warningsOn(study: Study, label: string): Promise<string[]> {
  const cuts = { ours: 0, servers: 0 };
  const settings = new Map<string | undefined, Set<string>>();

  for await (const [entry, { attempt, item, origin }] of study.file.rows()) {
    if (cutOf(attempt?.context)) cuts.ours++;
    if (attempt && wasCutByServer(attempt)) cuts.servers++;

    const { temperature, maxOutputTokens, body } = item.fields;
    const key = `${entry.method ?? ''} ${entry.benchmark}`;
    if (origin)
      settings.set(
        key,
        (settings.get(key) ?? new Set()).add(JSON.stringify([temperature, maxOutputTokens, body])),
      );
  }

  const [problem] = study.problems;
  const warnings = [
    problem &&
      `has ${count(study.problems.length, 'problem')}. Line ${problem.line}: ${problem.message}`,
    ...study.gaps.map((gap) => `has ${gap}.`),
    cuts.ours > 0 && `has ${count(cuts.ours, 'attempt')} whose context was cut to fit the window.`,
    cuts.servers > 0 &&
      `has ${count(cuts.servers, 'attempt')} whose prompt the server has probably cut.`,
    [...settings.values()].some(({ size }) => size > 1) &&
      'has attempts by one model with different settings, which are scored together.',
  ];
  return warnings.flatMap((warning) => (warning ? `${label} ${warning}` : []));
}
