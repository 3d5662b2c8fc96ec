import { PluginFault, withoutGold, type Item, type Span } from '../../core';
import type { Step } from '../benchmark';
import { locateQuotes } from '../kit/quotes';
import { benchmarkNamed, solverOf } from '../registry';
import { audit, type Audit } from './audit';

export interface Inspection {
  /** In the order of the text. */
  spans: Span[];
  /** Evidence that should be in the text, but was not found. */
  missing: string[];
  steps: Step[];
  audit: Audit;
  hasSolver: boolean;
  hasScope: boolean;
}

/** Finds an item's evidence, and checks its gold answer against one derived from the text. */
export function inspect(item: Item): Inspection {
  try {
    return inspectUnguarded(item);
  } catch (error) {
    if (!(error instanceof PluginFault)) throw error;
    const audit = { status: 'undecidable' as const, reason: error.message };
    return { spans: [], missing: [], steps: [], audit, hasSolver: false, hasScope: false };
  }
}

function inspectUnguarded(item: Item): Inspection {
  const solver = solverOf(item);
  const solution = item.text === '' ? undefined : solver?.solve(withoutGold(item));

  const { spans, missing } = locate(item, solution?.spans ?? []);

  return {
    spans: spans.toSorted((a, b) => a.start - b.start || b.end - a.end),
    missing,
    steps: solution?.steps ?? [],
    audit: audit(item, solver, solution),
    hasSolver: solver !== undefined,
    hasScope: spans.some(({ kind }) => kind === 'scope'),
  };
}

/** Evidence from the surest source that has any: a solver, then quotes, then the benchmark's own means. */
function locate(item: Item, derived: Span[]): Pick<Inspection, 'spans' | 'missing'> {
  if (item.lacksEvidence)
    return { spans: derived.filter(({ kind }) => kind === 'distractor'), missing: [] };
  if (derived.some(({ kind }) => kind !== 'distractor')) return { spans: derived, missing: [] };

  const quoted = locateQuotes(item.text, item.text === '' ? [] : (item.quotes ?? []));
  const found =
    quoted.spans.length > 0
      ? quoted.spans
      : (benchmarkNamed(item.benchmark).evidence?.locate?.(item) ?? []);
  return { spans: [...derived, ...found], missing: quoted.missing };
}
