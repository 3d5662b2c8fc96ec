import {
  compareRuns,
  comparisonView,
  firstComparable,
  type Comparison,
} from '../analysis/report/comparison';
import { mapCells, type Observation, type Run, type View } from '../analysis/report/report';
import { tableOf } from '../analysis/report/text-formats';
import { viewsOf } from '../analysis/report/views';
import { scoreCell } from '../analysis/report/cells';
import { metricsOf } from '../analysis/metrics';
import { InputError } from '../files/errors';
import { refuseToReplace } from '../files/new-file';
import { exportReport, writerFor } from '../pipeline/report/export';
import { gather } from '../pipeline/report/gather';
import type { TokenizerName } from '../tokens/names';
import type { CommonOptions } from './open';
import { print, printJson, printTable, warn } from './output';
import { flattened } from './score-sheet';

interface ReportOptions extends CommonOptions {
  compare?: string[];
  view?: string[];
  out?: string[];
  storage?: string;
  tokenizer: TokenizerName;
}

export async function report(paths: string[], options: ReportOptions): Promise<void> {
  const { out = [], view: wanted, tokenizer, storage: storageFolder } = options;
  for (const path of out) {
    writerFor(path);
    refuseToReplace(path);
  }

  const { runs, warnings } = await gather({ paths, joins: options, tokenizer, storageFolder });
  for (const warning of warnings) warn(warning);
  if (runs.length === 0)
    throw new InputError(
      `${paths.join(', ')} has no responses. Give result files, a dataset with saved runs, or a folder of either.`,
    );

  const comparison = comparisonOf(runs, options.compare);
  const offered = [...viewsOf(runs), ...(comparison ? [comparisonView(comparison)] : [])];
  const names = [...new Set(offered.map(({ name }) => name))];
  const unknown = wanted?.find((name) => !names.includes(name));
  if (unknown)
    throw new InputError(
      `These results have ${unknown === 'failures' ? 'no failures' : `no view "${unknown}"`}. Their views are: ${names.join(', ')}.`,
    );

  const views = offered.filter(({ name }) => wanted?.includes(name) ?? true);
  for (const path of out) await exportReport(views, path);

  if (options.json) {
    printJson(documentOf(runs, views, comparison));
    return;
  }

  for (const [at, view] of views.entries()) {
    print([at > 0 ? `\n${view.title}` : view.title, view.note].filter(Boolean).join('\n'));
    printTable(tableOf(view));
  }
  for (const path of out) warn(`Wrote ${path}.`);
}

function documentOf(runs: Run[], views: View[], comparison: Comparison | undefined) {
  return {
    runs: runs.map(({ name, benchmark, observations }) => ({
      name,
      benchmark,
      metrics: {
        ...flattened(metricsOf(observations)),
        interval: scoreCell(observations)?.interval ?? null,
      },
    })),
    views: views.map((view) =>
      mapCells(view, ({ observations, ...figure }) => ({
        ...figure,
        items: idsOf(observations),
      })),
    ),
    comparison: comparison && {
      ...comparison,
      fixed: idsOf(comparison.fixed),
      broken: idsOf(comparison.broken),
      unchanged: idsOf(comparison.unchanged),
    },
  };
}

function comparisonOf(runs: Run[], names?: string[]): Comparison | undefined {
  if (names && names.length !== 2)
    throw new InputError('--compare takes two runs: the one before, and the one after.');

  const [left, right] =
    names?.map((name) => runNamed(name, runs)) ??
    firstComparable(runs)?.map((at) => runs[at]) ??
    [];
  return left && right && compareRuns(left, right);
}

/** By its name, or by any part of it that no other has. */
function runNamed(name: string, runs: Run[]): Run {
  const exact = runs.filter((run) => run.name === name);
  const [run, another] = exact.length > 0 ? exact : runs.filter((each) => each.name.includes(name));
  if (run && !another) return run;
  throw new InputError(
    `"${name}" does not name one run. There are: ${runs.map((each) => each.name).join('; ')}.`,
  );
}

function idsOf(observations: Observation[]): string[] {
  return [...new Set(observations.map(({ id }) => id))];
}
