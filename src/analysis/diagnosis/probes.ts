import { join } from 'node:path';
import { benchmarkNamed, BENCHMARKS, chanceOf, inspect } from '../../benchmarks';
import { formatTokenCount, InputError } from '../../core';
import {
  Dataset,
  goldAgrees,
  offersFor,
  regenerate,
  type Entry,
  type Sample,
  type TypedChanges,
} from '../../datasets';
import { logName } from '../../files';
import { methodsFor } from '../../methods';
import {
  execute,
  remarksOn,
  RunPlan,
  setupFrom,
  type Cost,
  type Execution,
  type RunOrder,
  type RunSpec,
  type Tally,
} from '../../runs';
import { repeatsNeeded } from './conclude';
import { probeFolderOf } from './probe-results';

export interface ProbeOrder extends RunSpec {
  /** By default, as many as it takes to rule chance out. */
  repeats?: number;
  sweeps: boolean;
  onAttempt?: RunOrder['onAttempt'];
}

const DEPTHS = ['0', '50', '100'];
const SHORTENINGS = [16, 4];
const SHORTEST = 512;
/** At temperature 0, the repeats of a lucky guess would all be right. */
const TEMPERATURE = 0.7;

/** The probes of one item, ready to be sent. Making them writes their variants, and sends nothing. */
export class Probes {
  private constructor(
    private readonly plans: [RunPlan, ...RunPlan[]],
    private readonly variants: Dataset | undefined,
    private readonly skipped: string[],
  ) {}

  static async make(dataset: Dataset, entry: Entry, order: ProbeOrder): Promise<Probes> {
    const sample = await dataset.read(entry);
    const { item } = sample;
    if (item.gold === undefined || !benchmarkNamed(item.benchmark).grading)
      throw new InputError(
        `Item ${item.id} has no gold answer or no known scorer, so a probe could not be judged.`,
      );

    const temperature =
      order.settings.temperature ??
      (Number(benchmarkNamed(item.benchmark).prompting?.temperature) || TEMPERATURE);
    const setup = await setupFrom(
      { ...order, settings: { ...order.settings, temperature } },
      dataset.file.options,
    );
    const folder = probeFolderOf(sample, order.plan.storageFolder);
    const repeats = order.repeats ?? repeatsNeeded(chanceOf(item));
    const run = {
      ...setup,
      repeats,
      onAttempt: order.onAttempt,
      outFor: () => join(folder, logName(setup.model.id)),
    };

    const skipped: string[] = [];
    const plans: Probes['plans'] = [await RunPlan.make(dataset, { ...run, entries: [entry] })];
    const { variants, entries } = await makeVariants(
      dataset,
      entry,
      sample,
      join(folder, 'variants.jsonl'),
      order,
      skipped,
    );

    if (variants) plans.push(await RunPlan.make(variants, { ...run, entries }));
    else if (methodsFor(item).includes('none'))
      plans.push(
        await RunPlan.make(dataset, {
          ...run,
          entries: [entry],
          chooser: setup.chooser.with({ method: 'none' }),
        }),
      );
    return new Probes(plans, variants, skipped);
  }

  get cost(): Cost {
    const [first] = this.plans;
    return this.plans
      .map(({ cost }) => cost)
      .reduce(
        (sum, { requests, tokens }) => ({
          ...sum,
          requests: sum.requests + requests,
          tokens: sum.tokens + tokens,
        }),
        { ...first.cost, requests: 0, tokens: 0, isAlwaysConfirmed: true },
      );
  }

  /** Whether no probe can be made at all, as where a baseline has no solver. */
  get isEmpty(): boolean {
    return this.plans.every(({ cost, earlier }) => cost.requests + earlier.same === 0);
  }

  /** Why a probe is left out. */
  get remarks(): string[] {
    return [...this.skipped, ...this.plans.flatMap((plan) => remarksOn(plan, false))];
  }

  async send(execution: Execution): Promise<Tally> {
    const total: Tally = { made: 0, failed: 0 };
    for (const plan of this.plans) {
      if (total.stoppedBy !== undefined) break;
      const { made, failed, stoppedBy } = await execute(plan, execution);
      Object.assign(total, { made: total.made + made, failed: total.failed + failed, stoppedBy });
    }
    return total;
  }

  async close(): Promise<void> {
    await this.variants?.close();
  }
}

/** The variants that keep the item's question and answer. */
async function makeVariants(
  dataset: Dataset,
  entry: Entry,
  sample: Sample,
  out: string,
  order: ProbeOrder,
  skipped: string[],
) {
  const { item } = sample;
  const { tokenizer } = order.settings;
  const offers = offersFor({ item, ...inspect(item) });
  if (typeof offers === 'string') {
    skipped.push(`No variant of the item can be made. ${offers}`);
    return { entries: [] };
  }

  const { count } = await sample.indexed.offsets(tokenizer);
  const lengths = SHORTENINGS.map((times) => 2 ** Math.round(Math.log2(count / times))).filter(
    (length) => length >= SHORTEST,
  );
  const sweep: TypedChanges[] = [
    ...(offers.some(({ change }) => change === 'depth') ? DEPTHS.map((depth) => ({ depth })) : []),
    ...lengths.map((length) => ({ length: formatTokenCount(length) })),
  ];

  const ids: string[] = [];
  for (const changes of [
    { evidence: 'alone' },
    { evidence: 'removed' },
    ...(order.sweeps ? sweep : []),
  ]) {
    try {
      ids.push((await regenerate(dataset, entry, changes, { out, tokenizer })).id);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push(`No probe with ${Object.entries(changes).flat().join(' ')}: ${error.message}`);
    }
  }
  if (ids.length === 0) return { entries: [] };

  const variants = await Dataset.load(
    out,
    {},
    { ...dataset.file.options, named: BENCHMARKS.find(item.benchmark) },
  );
  const entries: Entry[] = [];
  for (const variant of ids.map((id) => variants.find(id))) {
    if (goldAgrees(variant, item)) entries.push(variant);
    else skipped.push(`No probe ${variant.id}: it has another answer.`);
  }
  return { variants, entries };
}
