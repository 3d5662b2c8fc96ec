import { InputError, type Json } from '../../core';
import { openRecords } from './record-file';

export interface RecordAt {
  value: Json;
  /** File and line, for messages. */
  where: string;
}

/** The records of a file that is input to other work, and so must have no bad line. */
export async function* readAll(path: string, encoding?: string): AsyncGenerator<RecordAt> {
  const file = await openRecords(path, encoding);
  try {
    for await (const record of file.records()) {
      const where = `${path}, line ${record.place.line}`;
      if ('fault' in record) throw new InputError(`${where}: ${record.fault}`);
      yield { value: record.value, where };
    }
  } finally {
    await file.source.close();
  }
}
