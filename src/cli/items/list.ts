import { list, titleOfRows } from '../../api';
import { count, formatAnswer } from '../../core';
import type { CommonOptions, Front } from '../front';
import { print, printTable } from '../output';

export async function listCommand(
  front: Front,
  path: string,
  options: CommonOptions,
): Promise<void> {
  const listed = await list(path, options, front.task);

  front.deliver(options, listed, () => {
    const { benchmark, format, items } = listed;
    print(`${titleOfRows({ benchmark, format })} · ${count(items.length, 'item')}\n`);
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
