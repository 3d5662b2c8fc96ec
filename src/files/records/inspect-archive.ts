import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import { Decompress } from 'fzstd';
import { openPromise, type Entry, type ZipFile } from 'yauzl';
import { InputError, messageOf, parseJson, type Json } from '../../core';
import type { ByteSource } from '../bytes/byte-source';
import { withEvalOf } from './inspect-log';
import type { Place } from './place';
import { MAX_RECORD_BYTES, TOO_LARGE, type Parsed, type RecordFile } from './records';

const SAMPLE = /^samples\/.+_epoch_\d+\.json$/;
const [STORED, DEFLATE, ZSTD] = [0, 8, 93];

/** An `.eval` log of Inspect: a zip archive with a JSON file for each sample. A place counts samples. */
export class InspectArchive implements RecordFile {
  private constructor(
    readonly source: ByteSource,
    private readonly samples: Member[],
    private readonly complete: (sample: Json) => Json,
  ) {}

  static async open(source: ByteSource): Promise<InspectArchive> {
    const members = await membersOf(source.path).catch((error: unknown) => {
      throw new InputError(
        `Cannot read ${source.path}: its zip archive is damaged or cut short (${messageOf(error)}).`,
      );
    });

    // A log that is still being written has only its journal.
    const header = members.get('header.json') ?? members.get('_journal/start.json');
    if (!header)
      throw new InputError(
        `Cannot read ${source.path}: it is a zip archive, and no Inspect log. Unpack it first.`,
      );

    const samples = [...members]
      .filter(([name]) => SAMPLE.test(name))
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
    const log = await unpack(source, header).catch(() => null);
    return new InspectArchive(
      source,
      samples.map(([, member]) => member),
      withEvalOf(log),
    );
  }

  get extent(): number {
    return this.samples.length;
  }

  async *records(): AsyncGenerator<Parsed> {
    for (const [at, { name }] of this.samples.entries()) {
      const place = { line: at + 1, start: at, end: at + 1 };
      yield await this.read(place).then(
        (value) => ({ place, value }),
        (error: unknown) => ({ place, fault: `${name} cannot be read: ${messageOf(error)}` }),
      );
    }
  }

  async read({ start, line }: Place): Promise<Json> {
    const sample = this.samples[start];
    if (!sample) throw new InputError(`${this.source.path} has no sample ${line}.`);
    return this.complete(await unpack(this.source, sample));
  }
}

interface Member extends Pick<Entry, 'compressedSize' | 'uncompressedSize' | 'compressionMethod'> {
  name: string;
  start: number;
}

/** By name. A sample that was retried is in the archive twice, and the later one counts. */
async function membersOf(path: string): Promise<Map<string, Member>> {
  const zip: ZipFile = await openPromise(path, { autoClose: false, validateEntrySizes: false });
  const members = new Map<string, Member>();
  try {
    for await (const entry of zip.eachEntry()) {
      const { fileName: name, compressedSize, uncompressedSize, compressionMethod } = entry;
      const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, {
        minimal: true,
      });
      members.set(name, { name, start, compressedSize, uncompressedSize, compressionMethod });
    }
    return members;
  } finally {
    zip.close();
  }
}

/** No more is unpacked than the archive says there is. */
async function unpack(
  source: ByteSource,
  { start, compressedSize, uncompressedSize, compressionMethod }: Member,
): Promise<Json> {
  if (Math.max(compressedSize, uncompressedSize) > MAX_RECORD_BYTES) throw new Error(TOO_LARGE);
  const packed = await source.read(start, start + compressedSize);

  switch (compressionMethod) {
    case STORED:
      return parseJson(packed.toString());
    case DEFLATE:
      return parseJson(
        (await promisify(inflateRaw)(packed, { maxOutputLength: uncompressedSize + 1 })).toString(),
      );
    case ZSTD: {
      const bytes = Buffer.alloc(uncompressedSize);
      let filled = 0;
      new Decompress((chunk) => {
        bytes.set(chunk, filled);
        filled += chunk.length;
      }).push(packed, true);
      return parseJson(bytes.toString());
    }
    default:
      throw new Error(`its compression method, ${compressionMethod}, is not known.`);
  }
}
