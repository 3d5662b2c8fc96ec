import { closeSync, fstatSync, openSync, read, readSync } from 'node:fs';
import { promisify } from 'node:util';
import { InputError } from '../../core';

/** Windows lets nobody replace a file that is open. Elsewhere, one that is replaced stays readable while it is. */
const IDLE_MS = process.platform === 'win32' ? 500 : Infinity;

const readAt = promisify(read);

/** A file that is open for reading. It is let go while it lies idle, and opened again for the next read. */
export class Descriptor {
  private fd: number | undefined;
  private readonly inode: number;
  private readonly reads = new Set<Promise<unknown>>();
  private readonly idling: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly path: string,
    fd: number,
    idleMs = IDLE_MS,
  ) {
    this.fd = fd;
    this.inode = fstatSync(fd).ino;
    if (idleMs < Infinity) this.idling = setTimeout(() => this.letGo(), idleMs).unref();
  }

  /** How many bytes were read. */
  async read(into: Buffer, position: number): Promise<number> {
    const reading = readAt(this.opened(), into, 0, into.length, position);
    this.reads.add(reading);
    return (await reading.finally(() => this.reads.delete(reading))).bytesRead;
  }

  readSync(into: Buffer, position: number): number {
    return readSync(this.opened(), into, 0, into.length, position);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.idling);
    await Promise.allSettled(this.reads);
    this.letGo();
  }

  private opened(): number {
    if (this.isClosed) throw new Error(`${this.path} has been closed.`);
    this.idling?.refresh();
    if (this.fd !== undefined) return this.fd;

    const fd = openSync(this.path, 'r');
    if (fstatSync(fd).ino === this.inode) return (this.fd = fd);
    closeSync(fd);
    throw new InputError(`${this.path} changed while it was being read.`);
  }

  private letGo(): void {
    if (this.reads.size > 0) {
      this.idling?.refresh();
    } else if (this.fd !== undefined) {
      closeSync(this.fd);
      this.fd = undefined;
    }
  }
}
