import { auditItems, type AuditOptions } from '../../api';
import { groupBy } from '../../core';
import type { CommonOptions, Front } from '../front';
import { print, printTable } from '../output';

const IDS_NAMED = 3;

export async function auditCommand(
  front: Front,
  path: string,
  options: CommonOptions & AuditOptions,
): Promise<void> {
  // Only the JSON has the ACL, and measuring it takes most of the time.
  const audits = await auditItems(
    path,
    { ...options, tokenizer: options.json ? options.tokenizer : undefined },
    front.task,
  );

  front.deliver(options, audits, () => {
    const { counts, items } = audits;
    const notable = items.filter(({ status }) => status !== 'agrees');
    printTable(rowsOf(notable));
    if (notable.length > 0) print();
    print(
      `${counts.agrees} agree, ${counts.disagrees} disagree, ${counts.undecidable} undecidable`,
    );
  });
}

/** Items with one and the same finding share a row. */
function rowsOf(items: { id: string; status: string; reason: string }[]): string[][] {
  return [...groupBy(items, ({ reason }) => reason)].map(([reason, alike]) => {
    const ids = alike.slice(0, IDS_NAMED).map(({ id }) => id);
    const more = alike.length > IDS_NAMED ? ` and ${alike.length - IDS_NAMED} more` : '';
    return [ids.join(', ') + more, alike[0]?.status ?? '', reason];
  });
}
