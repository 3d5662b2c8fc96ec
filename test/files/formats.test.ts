import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openRecords } from '../../src/files/records/record-file';
import { parquetOf } from '../support/data/parquet';
import { fixture, scratchFolder } from '../support/files';
import { readRecords } from '../support/records';

const { write } = scratchFolder();

describe('Parquet', () => {
  // Written by DuckDB, so that reader and writer are not of one make.
  it.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw'])('%s', async (codec) => {
    const values = [0, 1, 2].map((n) => ({
      n,
      big: '9007199254740993',
      text: `${'三国 line '.repeat(20)}${n}`,
      maybe: n === 1 ? null : 'x',
      list: ['a', 'b'],
    }));
    expect(await readRecords(fixture(`parquet/${codec}.parquet`))).toEqual({ values, faults: [] });
  });

  const rows = Array.from({ length: 10 }, (_, at) => ({ text: `row ${at} `.repeat(50 + at) }));

  it('is read by row group, so that a damaged one spoils only its own rows', async () => {
    expect((await readRecords(write('groups.parquet', parquetOf(rows, 4)))).values).toEqual(rows);

    const { values, faults } = await readRecords(
      write('damaged.parquet', parquetOf(rows, 4).fill(0xff, 4, 40)),
    );
    expect(values).toEqual(rows.slice(4));
    expect(faults.map(([row]) => row)).toEqual([1, 2, 3, 4]);
  });

  it('that was cut short says so', async () => {
    const cut = readFileSync(fixture('parquet/snappy.parquet')).subarray(0, 200);
    await expect(openRecords(write('cut.parquet', cut))).rejects.toThrow(
      'download that was cut short',
    );
  });
});

describe('CSV', () => {
  const VALUES = [
    { post: 'one, two', reply: 'said "no"\nand left' },
    { post: '5" nail', reply: '' },
  ];
  const CLEAN = 'post,reply\n"one, two","said ""no""\nand left"\n5" nail,\n';

  it.each<[string, string | Uint8Array]>([
    ['clean', CLEAN],
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replace(/(?<!")\n|(?<=left")\n/g, '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['semicolons', 'post;reply\none, two;"said ""no""\nand left"\n5" nail;\n'],
    ['empty rows', `\n${CLEAN},\n\n`],
  ])('%s', async (_, content) => {
    expect(await readRecords(write('rows.csv', content))).toEqual({ values: VALUES, faults: [] });
  });

  it('gives back any cells', async () => {
    const cell = fc.string({ unit: fc.constantFrom('a', '"', ',', ';', '\n', '\r\n', '国', ' ') });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(cell, cell)), async (rows) => {
        const lines = rows.map(
          ([a, b]) => `x,"${a.replaceAll('"', '""')}","${b.replaceAll('"', '""')}"\n`,
        );
        const { values } = await readRecords(write('any.csv', `id,a,b\n${lines.join('')}`));
        expect(values).toEqual(rows.map(([a, b]) => ({ id: 'x', a, b })));
      }),
    );
  });

  it('reports a row with too many cells by its line, and reads the rest', async () => {
    const { values, faults } = await readRecords(write('bad.csv', 'a,b\n"1\n1",2\n3,4,5\n6,7\n'));
    expect(values).toHaveLength(2);
    expect(faults).toEqual([[4, expect.stringContaining('3 cells')]]);
  });
});
