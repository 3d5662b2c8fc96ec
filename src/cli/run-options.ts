import { createInterface } from 'node:readline/promises';
import { Option, type Command } from 'commander';
import { InputError } from '../files/errors';
import { PROVIDERS } from '../models/providers';
import { describeCost, needsConfirming, type Cost } from '../pipeline/runs/cost';
import type { MethodSpec } from '../pipeline/runs/request';
import { chooseEntries } from '../pipeline/runs/selection';
import type { Study } from '../pipeline/study';
import type { Shard } from '../results/run-record';
import { TRUNCATIONS } from '../results/sent-context';
import { parseShard } from '../results/shards';
import { planOf, withContextOptions, type ContextOptions } from './context-options';
import { specOf, withServerOptions, type ServerOptions } from './model-options';
import type { CommonOptions } from './open';
import { collect, parseCount, parseTemperature, templatesOption, tokenizerOption } from './options';
import { warn } from './output';

export interface MethodOptions extends ServerOptions, ContextOptions {
  temperature?: number;
  templates?: string;
}

/** What `run` and `export-batch` share. */
export interface RunOptions extends CommonOptions, MethodOptions {
  out: string;
  item?: string[];
  filter?: string;
  limit?: number;
  shard?: Shard;
  repeats: number;
}

export interface SendingOptions {
  concurrency: number;
  yes?: boolean;
}

export const HOW_TO_TRUNCATE = 'To cut such prompts, give --truncate middle, start or end.';

export function withMethodOptions(command: Command): Command {
  return withServerOptions(command)
    .option(
      '--temperature <number>',
      "default: the paper's, or else the server's",
      parseTemperature,
    )
    .addOption(templatesOption())
    .addOption(tokenizerOption());
}

export function withRunOptions(command: Command): Command {
  command
    .requiredOption('--model <provider/name>', `the provider is one of: ${PROVIDERS.join(', ')}`)
    .option('--item <id>', 'only this item; can be repeated', collect)
    .option(
      '--filter <words>',
      'only items with these words in their id, task, question, gold or verdict',
    )
    .option('--limit <count>', 'only the first items', parseCount)
    .addOption(
      new Option('--shard <i/n>', 'only every nth item, from the ith').argParser(parseShard),
    )
    .option('--repeats <count>', 'how many attempts each item is to have', parseCount, 1)
    .addOption(
      new Option(
        '--truncate <part>',
        'cut this part out of a context that is over the window',
      ).choices(TRUNCATIONS),
    );
  return withContextOptions(withMethodOptions(command));
}

export function withSendingOptions(command: Command): Command {
  return command
    .option('--concurrency <count>', 'how many requests are in flight at once', parseCount, 1)
    .option('--yes', 'do not ask before a large send');
}

export function methodSpecOf(options: MethodOptions): MethodSpec {
  const { temperature, maxOutputTokens, tokenizer, templates: templateFolder } = options;
  return {
    model: specOf(options),
    settings: { temperature, maxOutputTokens, tokenizer },
    plan: planOf(options),
    templateFolder,
  };
}

export async function entriesFor(study: Study, { item: ids, filter, limit, shard }: RunOptions) {
  const entries = await chooseEntries(study, { ids, filter, limit, shard });
  // A shard may be empty where there are more shards than items.
  if (entries.length > 0 || (shard && (await chooseEntries(study, { ids, filter })).length > 0))
    return entries;
  const hint = /[=<>:]/.test(filter ?? '')
    ? ` A condition is one word, such as depth>50, on one of: ${[...study.file.fieldNames].join(', ')}.`
    : '';
  throw new InputError(`No item of ${study.file.path} passes the filter "${filter ?? ''}".${hint}`);
}

/** Says what is about to be sent. Only a person at a terminal is asked: a script cannot answer. */
export async function confirm(cost: Cost, { yes }: Pick<SendingOptions, 'yes'>): Promise<void> {
  if (!cost.destination || cost.requests === 0) return;

  warn(`To send: ${describeCost(cost)}.`);
  if (yes || !needsConfirming(cost) || !process.stdin.isTTY || !process.stderr.isTTY) return;

  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string>((resolve) => {
    terminal.once('close', () => resolve(''));
    terminal.question('Send? [y/N] ').then(resolve, () => resolve(''));
  });
  terminal.close();
  if (!/^y(?:es)?$/i.test(answer.trim())) throw new Error('Nothing was sent.');
}
