import { report, type ReportOptions } from '../../api';
import type { CommonOptions, Front } from '../front';
import { print, printTable, warn } from '../output';

export async function reportCommand(
  front: Front,
  paths: string[],
  options: CommonOptions & ReportOptions,
): Promise<void> {
  const { report: document, tables } = await report(paths, options, front.task);

  front.deliver(options, document, () => {
    for (const [at, view] of document.views.entries()) {
      print([at > 0 ? `\n${view.title}` : view.title, view.note].filter(Boolean).join('\n'));
      printTable(tables[at] ?? []);
    }
    for (const path of options.out ?? []) warn(`Wrote ${path}.`);
  });
}
