import { parquetWriteBuffer } from 'hyparquet-writer';

export function parquetOf(rows: Record<string, unknown>[], rowGroupSize = 2): Buffer {
  const columnData = Object.keys(rows[0]).map((name) => ({
    name,
    data: rows.map((row) => row[name]),
  }));
  return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize }));
}
