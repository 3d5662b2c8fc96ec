import { countAcl, inspect, outcomeOf, solverOf, type Audit } from '../../../benchmarks';
import type { Outcome, Progress } from '../../../core';
import type { Dataset, Entry } from '../../../datasets';
import { loadTokenizer, type TokenizerName } from '../../../tokens';

/** What the list shows of a row, beyond what indexing gives. */
export interface RowCheck {
  outcome?: Outcome;
  audit?: Audit['status'];
  acl?: number;
}

/** Scores, audits and measures the rows of a dataset from a position on, and enters each result as it is made. */
export async function checkRows(
  dataset: Dataset,
  rowChecks: RowCheck[],
  from: number,
  tokenizer: TokenizerName,
  progress: Progress,
): Promise<void> {
  const { entries, holdsAttempts } = dataset.file;
  const hasSolver = (entry: Entry) => solverOf(dataset.identify(entry)) !== undefined;
  if (!holdsAttempts && !entries.some(hasSolver)) return;

  for await (const [entry, { item, attempt }] of dataset.samples(from)) {
    await progress.giveWay?.();
    progress.signal?.throwIfAborted();
    const inspection = hasSolver(entry) && item.text !== '' ? inspect(item) : undefined;
    rowChecks[entry.position] = {
      outcome: attempt && (await outcomeOf(attempt, item)),
      audit: inspection?.audit.status,
      acl: inspection?.hasScope
        ? countAcl(item.text, inspection.spans, await loadTokenizer(tokenizer))
        : undefined,
    };
    progress.onProgress?.((entry.position + 1) / entries.length);
  }
}
