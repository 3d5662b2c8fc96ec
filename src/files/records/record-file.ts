import { ByteSource, isSpreadsheet } from '../bytes/byte-source';
import { ZIP_MAGIC } from '../bytes/encoding';
import { JsonFile } from './json-file';
import type { RecordFile } from './records';

const PARQUET_MAGIC = 'PAR1';

/** Opens a file of records in whichever format it has. Readers that few files need load late. */
export async function openRecords(path: string, encoding?: string): Promise<RecordFile> {
  const source = await ByteSource.open(path, encoding);
  try {
    const magic = (await source.read(0, 4)).toString('latin1');
    if (magic === PARQUET_MAGIC)
      return await (await import('./parquet-file')).ParquetFile.open(source);
    if (magic === ZIP_MAGIC)
      return await (await import('./inspect-archive')).InspectArchive.open(source);
    // Any text is CSV of some kind, so here alone the name decides.
    if (isSpreadsheet(path)) return await (await import('./csv-file')).CsvFile.open(source);
    return await JsonFile.open(source);
  } catch (error) {
    await source.close();
    throw error;
  }
}
