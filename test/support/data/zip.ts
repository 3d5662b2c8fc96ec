import { crc32, deflateRawSync } from 'node:zlib';

const METHODS = {
  deflate: [8, deflateRawSync],
  // One frame of one block that is not compressed.
  zstd: [
    93,
    (bytes: Buffer) =>
      Buffer.concat([
        Buffer.from('28b52ffda0', 'hex'),
        fields([bytes.length, 4], [(bytes.length << 3) | 1, 3]),
        bytes,
      ]),
  ],
};

/** A zip archive of JSON files, as Inspect writes its `.eval` logs. */
export function zipOf(members: Record<string, unknown>, compression: keyof typeof METHODS): Buffer {
  const [method, pack] = METHODS[compression];
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];

  for (const [path, value] of Object.entries(members)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(JSON.stringify(value))];
    const packed = pack(bytes);
    const about = fields(
      [20, 4],
      [method, 2],
      [0, 4],
      [crc32(bytes), 4],
      [packed.length, 4],
      [bytes.length, 4],
      [name.length, 4],
    );
    directory = Buffer.concat([
      directory,
      fields([0x02014b50, 4], [20, 2]),
      about,
      Buffer.alloc(10),
      fields([body.length, 4]),
      name,
    ]);
    body = Buffer.concat([body, fields([0x04034b50, 4]), about, name, packed]);
  }

  const { length } = Object.keys(members);
  return Buffer.concat([
    body,
    directory,
    fields(
      [0x06054b50, 4],
      [0, 4],
      [length, 2],
      [length, 2],
      [directory.length, 4],
      [body.length, 6],
    ),
  ]);
}

function fields(...values: [value: number, bytes: number][]): Buffer {
  return Buffer.concat(
    values.map(([value, bytes]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}
