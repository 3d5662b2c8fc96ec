import { basename, dirname } from 'node:path';
import { benchmarkNamed, BENCHMARKS, PLAIN, type Recognisers } from '../../benchmarks';
import {
  fieldNamesOf,
  InputError,
  isObject,
  PluginFault,
  type Json,
  type Problem,
  type Progress,
} from '../../core';
import { absolute, openJoined, type Parsed, type Place, type Records } from '../../files';
import { applyFieldMap, recallFieldMap, shapeOf, shardsWith, type FieldMap } from '../../formats';
import { EntryMaker, type Entry } from './entry';
import { countWhile, LineIndex } from './line-index';
import { readRow, type Row } from './row';

/** How files are read. What is left out is found, or guessed. */
export interface ReadOptions extends Recognisers {
  /** The code page of text that is not UTF-8. */
  encoding?: string;
  /** The folder of the user's field maps. */
  home?: string;
}

const ROWS_NAMED = 200;

/** A dataset or result file. Its entries and problems grow while it is indexed. */
export class ItemFile {
  readonly entries: Entry[] = [];
  readonly problems: Problem[] = [];
  readonly lineIndex: LineIndex;
  /** Those of its first rows, with nested ones as paths. */
  readonly fieldNames = new Set<string>();
  /** The benchmark of the first row that a benchmark claims; until then, the format's name. */
  benchmark = PLAIN;
  holdsAttempts = false;
  shape: string[] = [];
  fieldMap: FieldMap | undefined;

  private readonly maker: EntryMaker;
  private readonly timesSeen = new Map<string, number>();
  private holdsObjects = false;
  private last: { place: Place; isFault: boolean } | undefined;

  private constructor(
    private readonly file: Records,
    /** More than one for a run that was made in shards. */
    readonly paths: [string, ...string[]],
    readonly options: ReadOptions,
  ) {
    this.maker = new EntryMaker(this.path);
    this.lineIndex = new LineIndex(file);
  }

  static async open(path: string, options: ReadOptions = {}): Promise<ItemFile> {
    const paths = await shardsWith(absolute(path));
    return new ItemFile(await openJoined(paths, options.encoding), paths, options);
  }

  /** Opens and indexes, for callers that show nothing until the whole file is known. */
  static async load(
    path: string,
    options: ReadOptions = {},
    progress: Progress = {},
  ): Promise<ItemFile> {
    const file = await ItemFile.open(path, options);
    try {
      await file.index(progress);
      return file;
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  get path(): string {
    return this.file.source.path;
  }

  /** With its folder where the name alone says nothing: every BBEH task is a `task.json`. */
  get name(): string {
    const name = basename(this.path);
    const isGeneric = /^(?:task|train|test|validation|data|variants)\./.test(name);
    return isGeneric ? `${basename(dirname(this.path))}/${name}` : name;
  }

  /** What the user should know of how it was read. */
  get notes(): string[] {
    return [...this.file.source.notes];
  }

  /** Its entries, and the lines after them that have been found but not yet read. */
  get count(): number {
    return this.entries.length + this.lineIndex.length;
  }

  index(progress: Progress = {}): Promise<void> {
    return this.enter(this.file.records(), progress);
  }

  /** Indexes what has been appended. False if the file has changed in another way, and must be opened anew. */
  async follow(progress: Progress = {}): Promise<boolean> {
    const { last, file } = this;
    const wasCutShort = last?.isFault === true && last.place.end === file.extent;
    if (!last || !file.lines || this.entries.length < 2 || !(await file.source.grow()))
      return false;

    // The last line may have been caught while it was being written.
    if (wasCutShort) {
      this.problems.pop();
      this.maker.unskip();
    }
    const { start, end, line } = last.place;
    await this.enter(file.lines.recordsFrom({ line, start: wasCutShort ? start : end }), progress);
    return true;
  }

  /** For a line that indexing has not reached, an entry made on the spot. A bad line before it will shift it. */
  async entryAt(position: number): Promise<Entry | undefined> {
    const place = this.lineIndex.at(position - this.entries.length);
    return (
      this.entries[position] ??
      (place && this.maker.ahead(this.rowOf(await this.file.read(place)), place, position))
    );
  }

  /** The position of the row at a place. */
  positionAt({ start }: Place): number {
    const indexed = countWhile(this.entries, ({ place }) => place.start < start);
    return indexed + (indexed === this.entries.length ? this.lineIndex.countBefore(start) : 0);
  }

  record({ place }: Entry): Promise<Json> {
    return this.file.read(place);
  }

  async read(entry: Entry): Promise<Row> {
    return this.rowOf(await this.record(entry));
  }

  /** The entries from a position on, with their records, in one pass: far fewer reads than `record` for each. */
  async *records(from = 0): AsyncGenerator<[Entry, Json]> {
    const first = this.entries[from];
    if (!first) return;

    const { length } = this.entries;
    let position = from;
    for await (const parsed of this.file.lines?.recordsFrom(first.place) ?? this.file.records()) {
      const entry = this.entries[position];
      if (!entry || position === length) return;
      if (entry.place.start !== parsed.place.start || !('value' in parsed)) continue;

      position++;
      yield [entry, parsed.value];
    }
    if (position < length) throw new InputError(`${this.path} changed while it was being read.`);
  }

  async *rows(from = 0): AsyncGenerator<[Entry, Row]> {
    for await (const [entry, record] of this.records(from)) yield [entry, this.rowOf(record)];
  }

  async hasChanged(): Promise<boolean> {
    return (
      (await this.file.source.hasChanged()) ||
      (await shardsWith(this.path)).length !== this.paths.length
    );
  }

  close(): Promise<void> {
    return this.file.source.close();
  }

  private async enter(
    records: AsyncIterable<Parsed>,
    { signal, onProgress, giveWay }: Progress,
  ): Promise<void> {
    for await (const parsed of records) {
      signal?.throwIfAborted();
      if ('value' in parsed && this.entries.length < ROWS_NAMED)
        await this.learnFields(parsed.value);

      const { place } = parsed;
      const row = this.tryRow(parsed);
      if (typeof row === 'string') {
        this.problems.push({ line: place.line, message: row });
        this.maker.skip();
      } else {
        this.add(this.maker.next(row, place));
      }

      this.last = { place, isFault: typeof row === 'string' };
      this.lineIndex.pass(place);
      onProgress?.(place.end / this.file.extent);
      await giveWay?.();
    }
    this.lineIndex.clear();
  }

  private async learnFields(record: Json): Promise<void> {
    for (const name of fieldNamesOf(record)) this.fieldNames.add(name);
    if (this.shape.length > 0) return;

    this.shape = shapeOf(record);
    this.fieldMap = await recallFieldMap(this.shape, this.options.home);
  }

  /** A row on which a plugin fails is read without plugins. `onFault` is told why. */
  private rowOf(stored: Json, onFault?: (message: string) => void): Row {
    const record = this.fieldMap ? applyFieldMap(stored, this.fieldMap) : stored;
    try {
      return readRow(record, this.path, this.options);
    } catch (error) {
      if (!(error instanceof PluginFault)) throw error;
      onFault?.(error.message);
      return readRow(record, this.path);
    }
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
      return this.rowOf(value, (message) =>
        this.problems.push({ line: parsed.place.line, message }),
      );
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private add(entry: Entry): void {
    const report = (message: string) => this.problems.push({ line: entry.place.line, message });

    // A log's rows go by its format's name, until a benchmark claims one.
    if (
      this.benchmark === PLAIN ||
      (BENCHMARKS.find(entry.benchmark) && !BENCHMARKS.find(this.benchmark))
    ) {
      this.benchmark = entry.benchmark;
    } else if (entry.benchmark === PLAIN && this.problems.at(-1)?.line !== entry.place.line) {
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
