import { closeSync, fsyncSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { needlepoint } from '../../scripts/setup/processes.mjs';
import { Random } from '../../src/benchmarks/kit/random';
import { recognise } from '../../src/benchmarks/recognise';

export const MB = 1e6;
export const GB = 1e9;

/** Two AgentLongBench rows of a length in tokens, from our generator. */
export function rowsOf(length: string, folder: string) {
  const order = `agentlongbench --type find_duplicates_tool --setting ki-v --length ${length} --count 2 --seed 1`;
  const { files } = needlepoint(
    'generate',
    ...order.split(' '),
    '--out',
    join(folder, '.generated', length),
  );
  return readFileSync(files[0].path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export function textOf(row): string {
  return recognise(row, 'rows.jsonl').text;
}

/** Writes some rows again and again, with the ids `row-0`, `row-1`…, until the file has a size. */
export function writeRepeated(path: string, rows, bytes: number): void {
  const rests = rows.map((row) =>
    Buffer.from(`${JSON.stringify({ ...row, id: undefined }).slice(1)}\n`),
  );
  const file = openSync(path, 'w');
  for (let at = 0, written = 0; written < bytes; at++)
    written += writeSync(file, `{"id":"row-${at}",`) + writeSync(file, rests[at % rests.length]);
  // Or the disk would still be busy with it while we measure.
  fsyncSync(file);
  closeSync(file);
}

/** Clauses of common characters, drawn by Zipf's law. */
export function madeUpChinese(length: number): string {
  const random = new Random(1);
  const character = () =>
    String.fromCharCode(0x4e00 + ((7919 * Math.floor(3000 ** random.fraction())) % 20_000));
  return Array.from({ length }, () =>
    random.fraction() < 0.12 ? random.pick(['，', '，', '。', '。\n']) : character(),
  ).join('');
}
