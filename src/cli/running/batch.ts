import { existsSync } from 'node:fs';
import { exportRequests, importResults } from '../../api';
import { count, InputError } from '../../core';
import { planOptionsOf, type RunOptions } from '../flags/run-options';
import type { CommonOptions, Front } from '../front';
import { print, warn } from '../output';
import { printScoreSheet } from '../results/score-sheet';

export async function exportBatchCommand(
  front: Front,
  path: string,
  options: RunOptions & { results?: string },
): Promise<void> {
  const { out: requests, results = '' } = options;
  if (results && !existsSync(results))
    throw new InputError(`Cannot read ${results}: there is no such file.`);

  const planned = { ...planOptionsOf(options, front), out: results, requests };
  const { remarks, ...exported } = await exportRequests(path, planned, front.task);
  for (const remark of [...remarks, exported.warning]) if (remark) warn(remark);

  front.deliver(options, exported, () => {
    const files = exported.paths.length > 1 ? exported.paths.join(', ') : requests;
    print(
      `Wrote ${count(exported.requests, 'request')} to ${files}, with about ${count(exported.tokens, 'token')}.`,
    );
  });
}

export async function importBatchCommand(
  front: Front,
  path: string,
  outputs: string[],
  options: CommonOptions & { out: string; storage?: string },
): Promise<void> {
  const { sheet } = await importResults(path, { ...options, outputs }, front.task);
  front.deliver(options, sheet, () => printScoreSheet(sheet));

  const failed = sheet.items.filter(({ status }) => status === 'error').length;
  if (failed > 0)
    warn(`${count(failed, 'request')} failed. "export-batch --results" asks for what is lacking.`);
}
