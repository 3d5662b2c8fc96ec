import { mkdir, open, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, InputError } from '../../core';

const NEWLINE = 0x0a;
const SETTLING_MS = 50;

/** A JSON Lines file that only grows. Several processes can append to it at once. */
export class AppendLog {
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(private readonly handle: FileHandle) {}

  static async open(path: string): Promise<AppendLog> {
    const handle = await mkdir(dirname(path), { recursive: true })
      .then(() => open(path, 'a+'))
      .catch((error: unknown) => {
        throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`);
      });

    // An editor may have saved it as UTF-16, or a script as one array. Either reads, but could not take a line.
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(8), 0, 8, 0);
    const head = buffer.subarray(0, bytesRead);
    if (!head.includes(0) && !head.toString().trimStart().startsWith('['))
      return new AppendLog(handle);

    await handle.close();
    throw new InputError(
      `Cannot append to ${path}: it is no longer JSON Lines in UTF-8. Save it as that, or choose another name.`,
    );
  }

  append(record: object): Promise<void> {
    const line = Buffer.from(`${JSON.stringify(record)}\n`);
    const written = this.queue.then(() => this.write(line));
    this.queue = written.catch(() => undefined);
    return written;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.handle.close();
  }

  private async write(line: Buffer): Promise<void> {
    // A writer that was killed may have left half a line, which must not swallow this one.
    const { size, isTorn } = await this.ending();
    const bytes = isTorn ? Buffer.concat([Buffer.of(NEWLINE), line]) : line;

    // One write, so that the lines of two writers cannot interleave.
    const { bytesWritten } = await this.handle.write(bytes);
    if (bytesWritten < bytes.length)
      throw new Error('The disk filled up while a record was saved.');

    // Another writer may have been killed in mid-line just now, after we looked.
    const added = await this.readFrom(size);
    const at = added.length > bytes.length ? added.indexOf(line) : 0;
    if (at > 0 && added[at - 1] !== NEWLINE) await this.write(line);
  }

  /** Another writer's line looks torn while it is being written, so a torn one must stay the same. */
  private async ending(): Promise<{ size: number; isTorn: boolean }> {
    const { size } = await this.handle.stat();
    if (size === 0 || (await this.readFrom(size - 1))[0] === NEWLINE)
      return { size, isTorn: false };

    await sleep(SETTLING_MS);
    return (await this.handle.stat()).size === size ? { size, isTorn: true } : this.ending();
  }

  private async readFrom(start: number): Promise<Buffer> {
    const bytes = Buffer.alloc(Math.max(0, (await this.handle.stat()).size - start));
    await this.handle.read(bytes, 0, bytes.length, start);
    return bytes;
  }
}
