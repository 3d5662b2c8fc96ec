import {
  parquetMetadataAsync,
  parquetReadObjects,
  type AsyncBuffer,
  type FileMetaData,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { InputError, messageOf, type Json } from '../../core';
import type { ByteSource } from '../bytes/byte-source';
import type { Place } from './place';
import type { Parsed, RecordFile } from './records';

interface RowGroup {
  start: number;
  end: number;
}

/** A Parquet file, read one row group at a time. A place counts rows, not bytes. */
export class ParquetFile implements RecordFile {
  readonly extent: number;
  private readonly groups: RowGroup[] = [];
  /** A row can be had only with its group, and the next row asked for is seldom far away. */
  private last: { group: RowGroup; rows: Promise<unknown[]> } | undefined;

  private constructor(
    readonly source: ByteSource,
    private readonly metadata: FileMetaData,
  ) {
    let start = 0;
    for (const { num_rows: rows } of metadata.row_groups) {
      this.groups.push({ start, end: start + Number(rows) });
      start += Number(rows);
    }
    this.extent = start;
  }

  static async open(source: ByteSource): Promise<ParquetFile> {
    try {
      return new ParquetFile(source, await parquetMetadataAsync(bufferOf(source)));
    } catch (error) {
      throw new InputError(
        `Cannot read ${source.path}: its Parquet footer is missing or damaged, as in a download that was cut short (${messageOf(error)}).`,
      );
    }
  }

  async *records(): AsyncGenerator<Parsed> {
    for (const group of this.groups) {
      const rows = await this.rowsOf(group).catch((error: unknown) => messageOf(error));

      for (let row = group.start; row < group.end; row++) {
        const place = { line: row + 1, start: row, end: row + 1 };
        if (typeof rows === 'string')
          yield { place, fault: `Its row group cannot be read: ${rows}.` };
        else yield { place, value: toJson(rows[row - group.start]) };
      }
    }
  }

  async read({ start, line }: Place): Promise<Json> {
    const group = this.groups.find(({ end }) => start < end);
    if (!group) throw new InputError(`${this.source.path} has no row ${line}.`);
    return toJson((await this.rowsOf(group))[start - group.start]);
  }

  private rowsOf(group: RowGroup): Promise<unknown[]> {
    if (this.last?.group !== group) {
      const { metadata, source } = this;
      const range = { rowStart: group.start, rowEnd: group.end };
      this.last = {
        group,
        rows: parquetReadObjects({ file: bufferOf(source), metadata, compressors, ...range }),
      };
    }
    return this.last.rows;
  }
}

function bufferOf(source: ByteSource): AsyncBuffer {
  return {
    byteLength: source.size,
    // Copied, since a small Buffer is a view of memory that Node shares with others.
    slice: async (start, end = source.size) => new Uint8Array(await source.read(start, end)).buffer,
  };
}

/** As `parseJson` does, this spells as strings the numbers that JSON cannot hold exactly. */
function toJson(value: unknown): Json {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object' || value === null) return null;

  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (Array.isArray(value)) return value.map(toJson);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, toJson(field)]));
}
