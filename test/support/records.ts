import { expect } from 'vitest';
import { openRecords } from '../../src/files/records/record-file';

/** A file's values and faults. Each value must also be there when it is read again by its place. */
export async function readRecords(path: string) {
  const file = await openRecords(path);
  const values: unknown[] = [];
  const faults: [number, string][] = [];

  for await (const record of file.records()) {
    if ('fault' in record) {
      faults.push([record.place.line, record.fault]);
    } else {
      expect(await file.read(record.place)).toEqual(record.value);
      values.push(record.value);
    }
  }
  await file.source.close();
  return { values, faults };
}
