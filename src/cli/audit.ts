import { groupBy } from '../analysis/group';
import { inspect } from '../pipeline/inspect';
import { countAcl } from '../pipeline/measure';
import { loadTokenizer } from '../tokens/load';
import type { TokenizerName } from '../tokens/names';
import { chosenSubjects, withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';

interface AuditOptions extends CommonOptions {
  item?: string[];
  tokenizer: TokenizerName;
}

const IDS_NAMED = 3;

export function audit(path: string, options: AuditOptions): Promise<void> {
  return withStudy(path, options, async (study) => {
    const items = [];
    const counts = { agrees: 0, disagrees: 0, undecidable: 0 };

    for await (const { item } of chosenSubjects(study, options.item)) {
      const { audit, spans, hasScope } = inspect(item);
      const { status, derived = null, reason } = audit;
      const acl =
        options.json && hasScope
          ? countAcl(item.text, spans, await loadTokenizer(options.tokenizer))
          : undefined;

      // Cloned, since a slice of a text would keep the whole of it in memory.
      items.push(
        structuredClone({ id: item.id, status, gold: item.gold ?? null, derived, reason, acl }),
      );
      counts[status]++;
    }

    if (options.json) {
      printJson({ counts, items });
      return;
    }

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
