import { basename, dirname, resolve } from 'node:path';
import { benchmarkNamed, PLAIN } from '../benchmarks/registry';
import { InputError, type Problem } from '../files/errors';
import { isObject } from '../files/json';
import { openJoined, type Records } from '../files/joined-records';
import type { Parsed } from '../files/records';
import { shardsWith } from '../results/shards';
import { EntryMaker, type Entry } from './entry';
import { readRow, type Row } from './row';

/** Long work reports how far it is, from 0 to 1, and stops when the signal is aborted. */
export interface Watch {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** A dataset or result file. Its entries and problems grow while it is indexed. */
export class ItemFile {
  readonly entries: Entry[] = [];
  readonly problems: Problem[] = [];
  /** That of the first row which belongs to one. */
  benchmark = PLAIN;
  holdsAttempts = false;

  private holdsObjects = false;
  private readonly timesSeen = new Map<string, number>();

  private constructor(
    private readonly records: Records,
    /** More than one for a run that was made in shards. */
    readonly paths: string[],
  ) {}

  static async open(path: string): Promise<ItemFile> {
    const paths = await shardsWith(resolve(path));
    return new ItemFile(await openJoined(paths), paths);
  }

  /** Opens and indexes, for callers that show nothing until the whole file is known. */
  static async load(path: string, watch: Watch = {}): Promise<ItemFile> {
    const file = await ItemFile.open(path);
    try {
      await file.index(watch);
      return file;
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  get path(): string {
    return this.records.source.path;
  }

  /** With its folder where the name alone says nothing: every BBEH task is a `task.json`. */
  get name(): string {
    const name = basename(this.path);
    const isGeneric = /^(?:task|train|test|validation|data|variants)\./.test(name);
    return isGeneric ? `${basename(dirname(this.path))}/${name}` : name;
  }

  async index({ signal, onProgress }: Watch = {}): Promise<void> {
    const maker = new EntryMaker(this.path);

    for await (const parsed of this.records.records()) {
      signal?.throwIfAborted();
      const row = this.tryRow(parsed);
      if (typeof row === 'string') {
        this.problems.push({ line: parsed.place.line, message: row });
        maker.skip();
      } else {
        this.add(maker.next(row, parsed.place));
      }
      onProgress?.(parsed.place.end / this.records.extent);
    }
  }

  async read(entry: Entry): Promise<Row> {
    return readRow(await this.records.read(entry.place), this.path);
  }

  /** Every entry with its row, in one pass: far fewer reads than `read` for each. */
  async *rows(): AsyncGenerator<[Entry, Row]> {
    let position = 0;
    for await (const parsed of this.records.records()) {
      const entry = this.entries[position];
      if (!entry) return;
      if (entry.place.start !== parsed.place.start || !('value' in parsed)) continue;

      position++;
      yield [entry, readRow(parsed.value, this.path)];
    }
    if (position < this.entries.length) {
      throw new InputError(`${this.path} changed while it was being read.`);
    }
  }

  async hasChanged(): Promise<boolean> {
    return (
      (await this.records.source.hasChanged()) ||
      (await shardsWith(this.path)).length !== this.paths.length
    );
  }

  close(): Promise<void> {
    return this.records.source.close();
  }

  /** The row, or why there is none. */
  private tryRow(parsed: Parsed): Row | string {
    if ('fault' in parsed) return parsed.fault;

    const { value } = parsed;
    this.holdsObjects ||= isObject(value);
    // A file of lists or of strings is data. One such line among objects is an accident.
    const isData = Array.isArray(value) || typeof value === 'string';
    if (!isObject(value) && (this.holdsObjects || !isData)) return 'The record is not an object.';

    try {
      return readRow(value, this.path);
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private add(entry: Entry): void {
    const report = (message: string) => this.problems.push({ line: entry.place.line, message });

    if (this.benchmark === PLAIN) {
      this.benchmark = entry.benchmark;
    } else if (entry.benchmark === PLAIN) {
      const { title } = benchmarkNamed(this.benchmark);
      report(`The row lacks the fields of a ${title} row, and is shown as a plain record.`);
    }

    // In a result file, a repeated id is another attempt at the same item.
    if (!entry.isAttempt) {
      const times = (this.timesSeen.get(entry.id) ?? 0) + 1;
      this.timesSeen.set(entry.id, times);
      if (times > 1) {
        report(`The id "${entry.id}" is used again. This row is listed as "${entry.id}#${times}".`);
        entry.id += `#${times}`;
      }
    }

    this.holdsAttempts ||= entry.isAttempt;
    this.entries.push(entry);
  }
}
