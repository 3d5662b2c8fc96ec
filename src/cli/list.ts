import { formatAnswer } from '../benchmarks/item';
import { benchmarkNamed } from '../benchmarks/registry';
import { count } from '../files/wording';
import { withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';

export function list(path: string, options: CommonOptions): Promise<void> {
  return withStudy(path, options, (study) => {
    const { benchmark, problems } = study;
    const items = study.file.entries.map((entry) => {
      const { id, task, gold = null, question } = study.identify(entry);
      return { id, task, line: entry.place.line, gold, question };
    });

    if (options.json) {
      printJson({ benchmark, items, problems });
      return;
    }
    print(`${benchmarkNamed(benchmark).title} · ${count(items.length, 'item')}\n`);
    printTable([
      ['ID', 'TASK', 'GOLD', 'QUESTION'],
      ...items.map(({ id, task, gold, question }) => [
        id,
        task,
        formatAnswer(gold ?? ''),
        question,
      ]),
    ]);
  });
}
