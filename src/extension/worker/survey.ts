import type { Outcome } from '../../analysis/metrics';
import { benchmarkNamed } from '../../benchmarks/registry';
import type { Audit } from '../../pipeline/audit';
import type { Entry } from '../../pipeline/entry';
import { inspect } from '../../pipeline/inspect';
import type { Watch } from '../../pipeline/watch';
import { countAcl } from '../../pipeline/measure';
import { outcomeOf } from '../../pipeline/score';
import type { Study } from '../../pipeline/study';
import { loadTokenizer } from '../../tokens/load';
import type { TokenizerName } from '../../tokens/names';

/** What the list shows of a row, beyond what indexing gives. */
export interface Finding {
  outcome?: Outcome;
  audit?: Audit['status'];
  acl?: number;
}

/** Scores, audits and measures the rows of a study from a position on, and enters each finding as it is made. */
export async function survey(
  study: Study,
  findings: Finding[],
  from: number,
  tokenizer: TokenizerName,
  watch: Watch,
): Promise<void> {
  const { entries, holdsAttempts } = study.file;
  const hasSolver = (entry: Entry) => {
    const { benchmark, task } = study.identify(entry);
    return benchmarkNamed(benchmark).solverFor(task) !== undefined;
  };
  if (!holdsAttempts && !entries.some(hasSolver)) return;

  for await (const [entry, { item, attempt }] of study.subjects(from)) {
    await watch.giveWay?.();
    watch.signal?.throwIfAborted();
    const inspection = hasSolver(entry) && item.text !== '' ? inspect(item) : undefined;
    findings[entry.position] = {
      outcome: attempt && outcomeOf(attempt, item),
      audit: inspection?.audit.status,
      acl: inspection?.hasScope
        ? countAcl(item.text, inspection.spans, await loadTokenizer(tokenizer))
        : undefined,
    };
    watch.onProgress?.((entry.position + 1) / entries.length);
  }
}
