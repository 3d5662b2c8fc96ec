import { countAcl, inspect, type Audit } from '../../benchmarks';
import type { Answer } from '../../core';
import { loadTokenizer, type TokenizerName } from '../../tokens';
import { chosenSamples, withDataset, type OpenOptions } from '../open';
import type { Task } from '../task';

export interface AuditOptions extends OpenOptions {
  item?: string[];
  /** Without one, no Adequate Context Length is measured. */
  tokenizer?: TokenizerName;
}

export interface Audits {
  counts: Record<Audit['status'], number>;
  items: {
    id: string;
    status: Audit['status'];
    gold: Answer | null;
    derived: Answer | null;
    reason: string;
    acl?: number;
  }[];
}

/** Checks gold answers against answers that are derived from the text. */
export function auditItems(path: string, options: AuditOptions, task: Task = {}): Promise<Audits> {
  return withDataset(path, options, task, async (dataset) => {
    const { tokenizer } = options;
    const audits: Audits = { counts: { agrees: 0, disagrees: 0, undecidable: 0 }, items: [] };

    for await (const { item } of chosenSamples(dataset, options.item, task)) {
      const { audit, spans, hasScope } = inspect(item);
      const { status, derived = null, reason } = audit;
      const acl =
        tokenizer && hasScope
          ? countAcl(item.text, spans, await loadTokenizer(tokenizer))
          : undefined;

      // Cloned, since a slice of a text would keep the whole of it in memory.
      audits.items.push(
        structuredClone({ id: item.id, status, gold: item.gold ?? null, derived, reason, acl }),
      );
      audits.counts[status]++;
    }
    return audits;
  });
}
