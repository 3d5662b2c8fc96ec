import { parse } from 'csv-parse/sync';
import { InputError, messageOf, type Json } from '../../core';
import type { ByteSource } from '../bytes/byte-source';
import { textOfRecord } from '../bytes/legacy-encoding';
import type { Place } from './place';
import { MAX_RECORD_BYTES, NOT_UTF8, TOO_LARGE, type Parsed, type RecordFile } from './records';
import { splitRows } from './split-rows';

const DELIMITERS = [',', ';', '\t'];
const HEAD_BYTES = 1 << 16;
const MAX_TITLE_ROWS = 4;

/** A CSV file whose first row names the columns. Every cell is a string. */
export class CsvFile implements RecordFile {
  private columns: string[] | undefined;

  private constructor(
    readonly source: ByteSource,
    private readonly delimiter: string,
    /** A row above the header with fewer cells than this is a title, or Excel's `sep=` line. */
    private readonly leastHeaderCells: number,
  ) {}

  static async open(source: ByteSource): Promise<CsvFile> {
    const head = (await source.read(0, HEAD_BYTES)).toString();
    const unquoted = head.replace(/"[^"]*(?:"|$)/g, 'cell').split(/[\r\n]+/, MAX_TITLE_ROWS + 1);
    const width = (line: string, delimiter: string) =>
      line.split(delimiter).filter((cell) => cell.trim()).length;
    // Pandas leaves its index without a name, so a first line of two cells is a header even with one empty.
    const isNarrow = /^\ufeff?[,;\t][^,;\t]+$/.test(unquoted[0] ?? '');
    const header = unquoted.find((line) =>
      DELIMITERS.some((delimiter) => width(line, delimiter) > 1),
    );

    const cellsBy = (delimiter: string) => width(header ?? '', delimiter);
    const delimiter = DELIMITERS.reduce((best, next) =>
      cellsBy(next) > cellsBy(best) ? next : best,
    );
    return new CsvFile(source, delimiter, header === undefined || isNarrow ? 1 : 2);
  }

  get extent(): number {
    return this.source.size;
  }

  async *records(): AsyncGenerator<Parsed> {
    let isHeader = true;

    for await (const places of splitRows(this.source, this.delimiter)) {
      const readable = places.filter(({ start, end }) => end - start <= MAX_RECORD_BYTES);
      const base = readable[0]?.start ?? 0;
      const bytes = await this.source.read(base, readable.at(-1)?.end ?? 0);

      for (const place of places) {
        const cells =
          place.end - place.start > MAX_RECORD_BYTES
            ? TOO_LARGE
            : this.cellsOf(bytes.subarray(place.start - base, place.end - base));
        if (typeof cells === 'string') {
          if (isHeader) throw new InputError(`${this.source.path}, line ${place.line}: ${cells}`);
          yield { place, fault: cells };
        } else if (cells.filter(hasContent).length >= (isHeader ? this.leastHeaderCells : 1)) {
          if (isHeader) this.columns = columnsOf(cells);
          else yield { place, ...this.recordOf(cells) };
          isHeader = false;
        }
      }
    }
  }

  async read(place: Place): Promise<Json> {
    const cells = this.cellsOf(await this.source.read(place.start, place.end));
    const record = typeof cells === 'string' ? undefined : this.recordOf(cells);
    if (record && 'value' in record) return record.value;
    throw new InputError(
      `${this.source.path}, line ${place.line}: the file changed while it was open.`,
    );
  }

  /** The cells of one row, or why it has none. */
  private cellsOf(bytes: Buffer): string[] | string {
    const text = textOfRecord(bytes, this.source);
    if (text === undefined) return NOT_UTF8;
    try {
      return parse(text, { delimiter: this.delimiter, bom: true, relax_quotes: true })[0] ?? [];
    } catch (error) {
      return `Not valid CSV: ${messageOf(error).replace(/ at line \d+/, '')}.`;
    }
  }

  private recordOf(cells: string[]): { value: Json } | { fault: string } {
    const { columns = [] } = this;
    if (cells.slice(columns.length).some((cell) => cell !== '')) {
      return {
        fault: `The row has ${cells.length} cells, and the header ${columns.length}. A quote may be missing.`,
      };
    }
    return { value: Object.fromEntries(columns.map((name, at) => [name, cells[at] ?? ''])) };
  }
}

/** A column without a name, such as pandas' index, or with a repeated one, is named by its place. */
function columnsOf(header: string[]): string[] {
  const names = header.map((name) => name.trim());
  return names.map((name, at) =>
    name && names.indexOf(name) === at ? name : `${name || 'column'} ${at + 1}`,
  );
}

/** A table that was copied from a chat may still have its code fence. */
function hasContent(cell: string): boolean {
  return !/^\s*(?:```\w*\s*)?$/.test(cell);
}
