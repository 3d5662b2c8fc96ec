import { mean, metricsOf, type Outcome } from '../../analysis/metrics';
import { formatAnswer } from '../../benchmarks/item';
import type { Entry } from '../../pipeline/entry';
import { attached } from '../../pipeline/review-book';
import { filterOf } from '../../pipeline/runs/selection';
import type { Facet, RowFilter, RowPage, RowQuery, RowView } from '../../protocol';
import { summarise } from '../../reviews/summary';
import type { Reading } from './reading';

type Filtered = Pick<RowPage, 'facets' | 'agreeing' | 'metrics' | 'reviews' | 'meanAcl'> & {
  entries: Entry[];
};

const GOLD_LENGTH = 60;

/** Pages of the item list. Scrolling asks for many pages of one filter, so the last one is kept. */
export class RowList {
  private last: { key: string; filtered: Filtered } | undefined;

  page(reading: Reading, revision: number, { filter, start, count, selected }: RowQuery): RowPage {
    const key = JSON.stringify([revision, filter]);
    if (this.last?.key !== key) this.last = { key, filtered: applyFilter(reading, filter) };

    const { entries, ...summary } = this.last.filtered;
    return {
      ...summary,
      total: entries.length,
      start,
      rows: entries.slice(start, start + count).map((entry) => rowOf(reading, entry, filter)),
      selectedIndex: entries.findIndex((entry) => entry.position === selected),
    };
  }
}

export function applyFilter(reading: Reading, filter: RowFilter): Filtered {
  const passes = filterOf(filter.text);
  const entries: Entry[] = [];
  const outcomes: Outcome[] = [];
  const facets: Partial<Record<Facet, number>> = {};
  const acls: number[] = [];
  const reviewedIds = new Set<string>();
  let agreeing = 0;

  for (const entry of reading.study.file.entries) {
    const own = outcomesAt(reading, entry, filter);
    const outcome = decisive(own);
    const { audit, acl } = reading.findings[entry.position] ?? {};
    const item = reading.study.identify(entry);
    if (!passes(item, outcome?.status)) continue;

    const rowFacets = [outcome?.status, audit === 'agrees' ? undefined : audit];
    for (const facet of rowFacets) if (facet) facets[facet] = (facets[facet] ?? 0) + 1;
    if (audit === 'agrees') agreeing++;
    if (acl !== undefined) acls.push(acl);
    outcomes.push(...own);
    if (reading.reviews.of(item.id).length > 0) reviewedIds.add(item.id);
    if (!filter.facet || rowFacets.includes(filter.facet)) entries.push(entry);
  }

  if (filter.aclOrder) sortByAcl(entries, reading, filter.aclOrder === 'ascending' ? 1 : -1);
  const meanAcl = acls.length === 0 ? undefined : mean(acls);
  const reviews = summarise(
    attached(reading.reviews.all).filter(({ item }) => reviewedIds.has(item)),
    outcomes,
  );
  return { entries, facets, agreeing, meanAcl, reviews, metrics: metricsOf(outcomes) };
}

/** Rows without an ACL go last in either order. */
function sortByAcl(entries: Entry[], { findings }: Reading, sign: 1 | -1): void {
  const keyOf = ({ position }: Entry) =>
    sign * (findings[position]?.acl ?? sign * Number.MAX_VALUE);
  entries.sort((a, b) => keyOf(a) - keyOf(b));
}

function rowOf(reading: Reading, entry: Entry, filter: RowFilter): RowView {
  const { position } = entry;
  const { id, question, gold: answer = '' } = reading.study.identify(entry);
  const gold = formatAnswer(answer).slice(0, GOLD_LENGTH);
  const status = decisive(outcomesAt(reading, entry, filter))?.status;
  const { audit, acl } = reading.findings[position] ?? {};
  return {
    position,
    id,
    question,
    gold,
    status,
    audit,
    acl,
    isReviewed: reading.reviews.of(id).length > 0,
  };
}

function outcomesAt(
  { shelf, findings }: Reading,
  { position }: Entry,
  { run }: RowFilter,
): Outcome[] {
  const linked = shelf.runs.find(({ file }) => file.path === run);
  return (
    (linked ? linked.outcomes.get(position) : [findings[position]?.outcome ?? []].flat()) ?? []
  );
}

/** The attempt that marks a row: the latest, unless that failed and an earlier one did not. */
function decisive(outcomes: Outcome[]): Outcome | undefined {
  return outcomes.findLast(({ status }) => status !== 'error') ?? outcomes.at(-1);
}
