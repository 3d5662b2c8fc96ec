import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { BENCHMARKS } from '../benchmarks/registry';
import type { Sample } from '../benchmarks/sample';
import { writeWhole } from '../files/new-file';
import { runFileOf } from '../results/run-file';
import { DEFAULT_TOKENIZER } from '../tokens/names';
import { generate, GENERATORS } from './generate';
import { execute } from './runs/execute';
import { RunPlan } from './runs/plan';
import { methodFrom } from './runs/request';
import { Study } from './study';
import type { Watch } from './watch';

export interface WrittenSample extends Pick<Sample, 'path' | 'title' | 'description'> {
  benchmark: string;
}

const tokenizer = DEFAULT_TOKENIZER;

/** Writes into a folder those samples that it lacks, and lists them all. No file that is there is replaced. */
export async function writeSamples(
  folder: string,
  { signal, onProgress }: Watch = {},
): Promise<WrittenSample[]> {
  const samples = BENCHMARKS.flatMap(({ title, samples = [] }) =>
    samples.map((sample) => ({ sample, benchmark: title })),
  );

  await mkdir(folder, { recursive: true });
  for (const [at, { sample }] of samples.entries()) {
    signal?.throwIfAborted();
    if (!existsSync(join(folder, sample.path))) await writeSample(sample, folder);
    onProgress?.((at + 1) / samples.length);
  }
  return samples.map(({ benchmark, sample: { path, title, description } }) => ({
    benchmark,
    title,
    description,
    path: join(folder, path),
  }));
}

/** It is made elsewhere, and its own file comes last, so that one which is there is whole. */
async function writeSample(sample: Sample, folder: string): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'needlepoint-'));
  try {
    for (const dataset of await writeDatasets(sample, scratch))
      for (const name of sample.baselines) await runBaseline(name, dataset);

    const own = join(scratch, sample.path);
    if (sample.recorded)
      await writeWhole(runFileOf(own, sample.recorded.model, undefined), [sample.recorded.lines]);

    await cp(scratch, folder, { recursive: true, force: false, filter: (path) => path !== own });
    await cp(own, join(folder, sample.path), { force: false });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function writeDatasets(sample: Sample, folder: string): Promise<string[]> {
  const path = join(folder, sample.path);
  const { default: novel } = await import('./moby-dick.generated.txt?raw');
  for (const [name, text] of Object.entries(sample.inputs?.(novel) ?? {})) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  if (!sample.generated) return [path];

  const { generator, values } = sample.generated;
  const paths = (GENERATORS.find(({ name }) => name === generator)?.options ?? []).flatMap(
    ({ name, isPath }) =>
      isPath && values[name] ? [[name, join(folder, values[name])] as const] : [],
  );

  const out = `${path}.generating`;
  const { files } = await generate({
    generator,
    values: { ...values, ...Object.fromEntries(paths) },
    seed: 1,
    out,
    tokenizer,
  });

  const datasets: string[] = [];
  for (const file of files) {
    const place = files.length === 1 ? path : join(dirname(path), basename(file.path));
    await rename(file.path, place);
    datasets.push(place);
  }
  await rm(out, { recursive: true });
  return datasets;
}

async function runBaseline(name: string, dataset: string): Promise<void> {
  const id = `baseline/${name}`;
  const method = await methodFrom({ model: { id }, settings: { tokenizer }, plan: { tokenizer } });
  const study = await Study.load(dataset);
  try {
    const plan = await RunPlan.make(study, {
      ...method,
      entries: study.file.entries,
      repeats: 1,
      outFor: ({ item }) => runFileOf(dataset, id, method.chooser.kindFor(item)),
    });
    await execute(plan, { concurrency: 1, signal: new AbortController().signal });
  } finally {
    await study.close();
  }
}
