import type { Generator } from '../../benchmarks/generation';
import type { Access } from '../../models/listing';
import type { ProbeOrder } from '../../pipeline/diagnosis/probes';
import type { Generated, GenerationOrder } from '../../pipeline/generate';
import type { BatchExport } from '../../pipeline/runs/export-batch';
import type { Cost } from '../../pipeline/runs/cost';
import type { Tally } from '../../pipeline/runs/execute';
import type { MethodSpec } from '../../pipeline/runs/request';
import type { WrittenSample } from '../../pipeline/samples';
import type { Joins } from '../../pipeline/study';

/** Work that belongs to no editor, and so gets a thread of its own. */
export interface Jobs {
  generators: { params: null; result: Omit<Generator, 'plan'>[] };
  listModels: { params: { baseUrl: string; apiKey?: string; access: Access }; result: string[] };
  samples: { params: { folder: string }; result: WrittenSample[] };
  generate: { params: GenerationOrder; result: Generated };
  /** Nothing if the user declined the cost. */
  run: { params: RunJob & { concurrency: number }; result: RunSummary | undefined };
  probe: {
    params: Omit<ProbeOrder, 'onAttempt'> & {
      path: string;
      joins: Joins;
      position: number;
      concurrency: number;
    };
    result: Tally | undefined;
  };
  exportBatch: { params: RunJob & { out: string }; result: BatchExport & { remarks: string[] } };
  importBatch: {
    params: { path: string; output: string; storageFolder?: string };
    result: { imported: number; failed: number; known: number; problems: string[] };
  };
}

export interface RunJob extends MethodSpec {
  path: string;
  joins: Joins;
  positions: number[];
  repeats: number;
}

export interface RunSummary extends Tally {
  /** The attempts that were there before. */
  earlier: number;
  /** The requests that were planned. */
  planned: number;
  /** The headline figure over the chosen items, in words. */
  score?: string;
  remarks: string[];
}

export interface JobContext {
  signal: AbortSignal;
  /** `share` is the part of the whole that has been done since the last report. */
  report: (message: string, share: number) => void;
  confirm: (cost: Cost, remarks: string[]) => Promise<boolean>;
}

export interface JobOrder<N extends keyof Jobs> {
  name: N;
  params: Jobs[N]['params'];
}

export type ToJob = 'stop' | 'go on' | 'decline';

export type FromJob<Result = unknown> =
  | { type: 'progress'; message: string; share: number }
  | { type: 'confirm'; cost: Cost; remarks: string[] }
  | { type: 'done'; result: Result }
  | { type: 'failed'; message: string };
