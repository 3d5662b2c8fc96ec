import { diagnose } from '../../../src/analysis/diagnosis/diagnose';
import { Probes } from '../../../src/analysis/diagnosis/probes';
import { Grounder } from '../../../src/analysis/grounding';
import { renderTranscript } from '../../../src/benchmarks/agentlongbench/render';
import { chanceOf } from '../../../src/benchmarks/items/chance';
import { inspect } from '../../../src/benchmarks/items/inspect';
import { Random } from '../../../src/benchmarks/kit/random';
import { benchmarkNamed } from '../../../src/benchmarks/registry';
import { formatAnswer, withoutGold, type Answer, type Item } from '../../../src/core/item';
import { readMessages } from '../../../src/core/message';
import { Dataset } from '../../../src/datasets/dataset';
import { generate } from '../../../src/datasets/making/generate';
import type { Entry } from '../../../src/datasets/reading/entry';
import { RunWriter } from '../../../src/formats/own/run-file';
import { setupFrom } from '../../../src/runs/request';
import { runItem } from '../../../src/runs/send';
import { startModelServer, type Received } from './model-server';

// Programs with a planted fault, behind a chat server on loopback. All but the one that "knows" work
// from the messages alone: they run a solver on the part that they see.

/** Each fault, and the cause that a diagnosis should name. */
export const FAULTS = {
  'sees only the end': 'long-context',
  'loses the middle': 'long-context',
  'always miscalculates': 'evidence-alone',
  'knows the answer without context': 'without-evidence',
  'answers in the wrong format': 'scorer-fault',
  'guesses at random': 'inconclusive',
} as const;

type Fault = keyof typeof FAULTS;

/** How many characters the two short-sighted programs see. */
const SIGHT = 6000;

const ORDERS = (count: number) => [
  {
    generator: 'ruler',
    values: {
      length: '6k',
      depth: '30,50,70',
      count: String(Math.ceil((2 * count) / 3)),
      distractors: '2',
    },
  },
  { generator: 'bbeh-object-counting', values: { count: String(count), length: '6k' } },
  { generator: 'bbeh-shuffled-objects', values: { count: String(count), length: '6k' } },
  {
    generator: 'agentlongbench',
    values: {
      count: String(count),
      length: '8k',
      setting: 'ki-c',
      type: 'count_correctness_env,find_target_offsets_tool',
    },
  },
];

export interface Outcome {
  fault: Fault;
  benchmark: string;
  id: string;
  cause: string;
  sentence: string;
}

/** Runs each program on seeded items, and diagnoses every attempt in which its fault shows. */
export async function diagnosePlanted(
  folder: string,
  perOrder: number,
  seed: number,
): Promise<{ items: number; outcomes: Outcome[] }> {
  const items: Item[] = [];
  const server = await startModelServer((stream, request) => {
    const [fault, number] = request.body.model.split('#');
    const random = new Random(seed, request.body.model, server.requests.length);
    stream.say(reply(fault as Fault, items[Number(number)], request, random)).finish('stop', 0);
    request.body.messages = [];
  });
  const outcomes: Outcome[] = [];

  for (const order of ORDERS(perOrder)) {
    const { files } = await generate(
      { ...order, seed, tokenizer: 'o200k_base', out: `${folder}/${order.generator}` },
      { signal: new AbortController().signal },
    );
    for (const { path } of files.filter((file) => !file.path.includes('catalogue'))) {
      const dataset = await Dataset.load(path);
      for (const entry of dataset.file.entries) {
        const number = items.push((await dataset.read(entry)).item) - 1;
        for (const fault of Object.keys(FAULTS) as Fault[]) {
          const found = await diagnoseOne(dataset, entry, fault, {
            id: `vllm/${fault}#${number}`,
            baseUrl: server.baseUrl,
          });
          if (found)
            outcomes.push({
              fault,
              benchmark: dataset.benchmark,
              id: `${items[number].task}/${entry.id}`,
              cause: found.cause,
              sentence: found.sentence,
            });
        }
      }
      await dataset.close();
    }
  }
  server.close();
  return { items: items.length, outcomes };
}

async function diagnoseOne(
  dataset: Dataset,
  entry: Entry,
  fault: Fault,
  model: { id: string; baseUrl: string },
) {
  const spec = {
    model,
    settings: { tokenizer: 'o200k_base' as const },
    plan: { tokenizer: 'o200k_base' as const },
  };
  const { signal } = new AbortController();
  const sample = await dataset.read(entry);

  const writer = await RunWriter.open(`${dataset.file.path}.runs.jsonl`);
  const { attempt, scoring } = (await runItem(sample, {
    ...(await setupFrom(spec)),
    writer,
    signal,
  }))!;
  await writer.close();
  // A short-sighted program that saw the evidence has nothing wrong with its answer.
  if (FAULTS[fault] === 'long-context' && scoring.official.score === 1) return undefined;

  const inspection = inspect(sample.item);
  const input = {
    sample,
    inspection,
    attempt,
    grounder: new Grounder(sample.item, inspection.spans),
  };
  const checked = await diagnose(input, {});
  if (checked.isSettled) return checked;

  const probes = await Probes.make(dataset, entry, { ...spec, sweeps: false });
  await probes.send({ concurrency: 1, signal });
  await probes.close();
  return diagnose(input, {});
}

function reply(fault: Fault, item: Item, { body }: Received, random: Random): string {
  const solver = benchmarkNamed(item.benchmark).evidence.solverFor(item.task)!;
  if (fault === 'knows the answer without context') return solver.declare(item.gold!);
  if (fault === 'guesses at random') return solver.declare(guessAt(item, random));

  const solution = solver.solve({ ...withoutGold(item), ...seenOf(fault, item, body.messages) });
  const answer = solution.status === 'solved' ? solution.answer : (solution.guess ?? 'unknown');
  const working = solution.steps.map(({ text }) => `${text}\n`).join('');

  // RULER's scorer would find the right value in the working.
  if (fault === 'always miscalculates')
    return (item.benchmark === 'ruler' ? '' : working) + solver.declare(offByOne(answer));
  if (fault !== 'answers in the wrong format') return working + solver.declare(answer);
  return `Final answer: ${item.benchmark === 'ruler' ? Number(formatAnswer(answer)).toLocaleString('en-US') : formatAnswer(answer)}`;
}

function seenOf(fault: Fault, item: Item, sent: Received['body']['messages']) {
  const keep = <T>(parts: T[], sizeOf: (part: T) => number) => {
    const total = parts.reduce((sum, part) => sum + sizeOf(part), 0);
    let end = 0;
    return parts.filter((part) => {
      end += sizeOf(part);
      if (fault === 'sees only the end') return total - end < SIGHT;
      return (
        fault !== 'loses the middle' || end - sizeOf(part) < SIGHT / 2 || total - end < SIGHT / 2
      );
    });
  };

  if (item.messages)
    return renderTranscript(
      keep(readMessages(sent.slice(0, -1))!, ({ content }) => content.length),
      item.question,
    );
  return { text: keep(sent[0].content.split(/(?<=\.\s)/), (sentence) => sentence.length).join('') };
}

function offByOne(answer: Answer): Answer {
  if (Array.isArray(answer))
    return /^\d+$/.test(answer[0]) ? [String(Number(answer[0]) + 1)] : answer.toReversed();
  if (typeof answer === 'string' && /^\([A-Z]\)$/.test(answer))
    return answer === '(A)' ? '(B)' : '(A)';
  return Number(answer) + 1;
}

/** Evenly among the options; for an open question, among gold and its like, so that some guesses are right. */
function guessAt(item: Item, random: Random): Answer {
  const { gold } = item;
  const turn = random.below(Math.round(1 / chanceOf(item)));
  if (typeof gold === 'string' && gold.startsWith('('))
    return `(${String.fromCharCode(65 + turn)})`;
  if (turn === 0) return gold!;
  return Array.isArray(gold)
    ? gold.map((each) => (/^\d+$/.test(each) ? String(Number(each) + turn) : `Guess${turn}`))
    : Number(gold) + turn;
}
