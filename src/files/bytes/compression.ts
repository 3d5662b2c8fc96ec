import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, InputError, messageOf } from '../../core';

const MOST_UNPACKED_GIB = 64;
/** A haystack of one repeated sentence packs about 350 to 1. Only a bomb comes near gzip's limit of 1,032. */
const MOST_RATIO = 700;
const UNCHECKED_BYTES = 1 << 28;

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** A download that was cut short gives what it has, and a note. */
export async function* gunzipped(
  packed: AsyncIterable<Buffer>,
  path: string,
  notes: Set<string>,
): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: 1 << 18 });
  const refusal = (cause: string) => new InputError(`Cannot read ${path}: ${cause}.`);
  let unpacked = 0;

  try {
    for await (const chunk of pipeline(packed, gunzip, () => undefined) as AsyncIterable<Buffer>) {
      unpacked += chunk.length;
      if (unpacked > MOST_UNPACKED_GIB * 2 ** 30)
        throw refusal(`it unpacks to more than the limit of ${MOST_UNPACKED_GIB} GiB`);
      if (unpacked > UNCHECKED_BYTES && unpacked > MOST_RATIO * gunzip.bytesWritten)
        throw refusal(`it unpacks to over ${MOST_RATIO} times its size, which no real data does`);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (codeOf(error) !== 'Z_BUF_ERROR')
      throw refusal(`its gzip data is damaged (${messageOf(error)})`);
    notes.add('The gzip data is cut short, so the last records are missing.');
  }
}
