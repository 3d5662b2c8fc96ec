import { join } from 'node:path';
import { namePartsOf, type ContextKind } from '../../core';
import {
  absolute,
  holdsOtherData,
  homeOf,
  logKindOf,
  logName,
  openLog,
  pathFrom,
  readLog,
  type AppendLog,
} from '../../files';
import { RUN_FORMAT, runRecordSchema, type RunRecord, type RunStub } from './run-record';

export const RUN_FILE = logKindOf('run file', RUN_FORMAT);

/** The folder, in a dataset's home, of the runs that the editor saves. */
export const RUNS = 'runs';

/** A run file, open for appending. */
export class RunWriter {
  private constructor(
    readonly path: string,
    private readonly log: AppendLog,
  ) {}

  static async open(path: string): Promise<RunWriter> {
    return new RunWriter(absolute(path), await openLog(path, RUN_FILE));
  }

  append(record: RunRecord): Promise<void> {
    return this.log.append(withPaths(record, (path) => pathFrom(this.path, path)));
  }

  close(): Promise<void> {
    return this.log.close();
  }
}

/** The sound records of a run file. A file of another kind, which may be huge, is not read. */
export async function* readRunFile(path: string): AsyncGenerator<RunRecord> {
  if (!(await holdsOtherData(path, RUN_FILE))) yield* readLog(path, runRecordSchema);
}

/** A record with each of the paths in it respelt. */
export function withPaths<T extends RunStub>(record: T, respell: (path: string) => string): T {
  const { dataset, context } = record;
  return {
    ...record,
    dataset: respell(dataset),
    context:
      context?.strategy === 'many-shot' ? { ...context, file: respell(context.file) } : context,
  };
}

/** Where the editor saves a model's attempts at a dataset. Each kind of context has a file of its own. */
export function runFileOf(
  dataset: string,
  model: string,
  context: ContextKind | undefined,
  storageFolder?: string,
): string {
  return join(
    homeOf(dataset, storageFolder),
    RUNS,
    logName([model, ...namePartsOf(context)].join('_')),
  );
}
