import type { Json } from '../files/json';
import { agentLongBench } from './agentlongbench';
import { babilong } from './babilong';
import { bbeh } from './bbeh';
import type { Benchmark, Recognised } from './benchmark';
import { LOGS } from './logs';
import { longBench } from './longbench';
import { longReason } from './longreason';
import { mapped } from './mapped';
import { needleInAHaystack } from './niah';
import { plain, readPlain } from './plain';
import { prelude } from './prelude';
import { recordedQuotes } from './quotes';
import { ruler } from './ruler';

/** The first benchmark that recognises a record has it. */
export const BENCHMARKS: readonly Benchmark[] = [
  mapped,
  ...LOGS,
  agentLongBench,
  longReason,
  prelude,
  ruler,
  longBench,
  needleInAHaystack,
  babilong,
  bbeh,
];

/** The benchmark of records that belong to none. */
export const PLAIN = plain.name;

export function recognise(record: Json, path: string): Recognised & { benchmark: string } {
  for (const benchmark of BENCHMARKS) {
    const row = benchmark.recognise(record, path);
    if (row)
      return { ...row, quotes: recordedQuotes(record) ?? row.quotes, benchmark: benchmark.name };
  }
  return { ...readPlain(record), benchmark: PLAIN };
}

/** A name from a later release reads as plain, so that its run files still open. */
export function benchmarkNamed(name: string): Benchmark {
  return BENCHMARKS.find((benchmark) => benchmark.name === name) ?? plain;
}
