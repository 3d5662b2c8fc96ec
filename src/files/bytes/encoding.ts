import { InputError } from '../../core';

export const ZIP_MAGIC = 'PK\x03\x04';

const UNREADABLE = [
  { magic: '\x1f\x8b', cause: 'it is compressed with gzip. Unpack it first' },
  { magic: '\x28\xb5\x2f\xfd', cause: 'it is compressed with Zstandard. Unpack it, or use gzip' },
  { magic: '\xfd7zXZ', cause: 'it is compressed with xz. Unpack it, or use gzip' },
  { magic: 'BZh9', cause: 'it is compressed with bzip2. Unpack it, or use gzip' },
  { magic: '\xff\xfe\0\0', cause: 'it is UTF-32 text. Save it as UTF-8' },
  { magic: '\0\0\xfe\xff', cause: 'it is UTF-32 text. Save it as UTF-8' },
  {
    magic: 'version https://git-lfs',
    cause: 'it is a Git LFS pointer, not the data. Run "git lfs pull"',
  },
];

/** Tells a file's encoding from its first bytes, and refuses what we cannot read at all. */
export function detectEncoding(head: Buffer, path: string): string {
  const start = head.toString('latin1');

  const unreadable = UNREADABLE.find(({ magic }) => start.startsWith(magic));
  if (unreadable) throw new InputError(`Cannot read ${path}: ${unreadable.cause}.`);

  // Our formats start with an ASCII character, so a zero byte beside it gives away unmarked UTF-16.
  if (start.startsWith('\xff\xfe') || (head[0] !== 0 && head[1] === 0)) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || (head[0] === 0 && head[1] !== 0)) return 'utf-16be';
  return 'utf-8';
}

export async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: string) {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}
