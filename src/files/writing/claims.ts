import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm, rmdir, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../core';

const HEARTBEAT_MS = 5000;
const STALE_MS = 60_000;
const HOST = hostname().replace(/\W/g, '-');

export type Release = () => Promise<void>;

/**
 * Claims a piece of work among the processes that share a folder. Nothing if another has it.
 *
 * Each claimant writes a file of its own and then looks for others, so no lock is ever taken over.
 * Two that meet may both withdraw, and must try again. The folder goes with its last claim.
 */
export async function claim(folder: string, key: string): Promise<Release | undefined> {
  const name = [key, HOST, process.pid, randomUUID()].join('.');
  const path = join(folder, name);
  if (!(await create(folder, path))) return () => Promise.resolve();

  const touch = () => void utimes(path, new Date(), new Date()).catch(() => undefined);
  const heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  const release = async () => {
    clearInterval(heartbeat);
    await rm(path, { force: true });
    await rmdir(folder).catch(() => undefined);
  };

  for (const other of await readdir(folder)) {
    if (other === name) continue;
    if (await isAbandoned(folder, other)) {
      await rm(join(folder, other), { force: true });
    } else if (other.startsWith(`${key}.`)) {
      await release();
      return undefined;
    }
  }
  return release;
}

/** False where only the file beside the folder may be written. The work then goes on unclaimed. */
async function create(folder: string, path: string, tries = 10): Promise<boolean> {
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(path, '');
    return true;
  } catch (error) {
    // Another claimant has removed the folder between the two steps.
    return codeOf(error) === 'ENOENT' && tries > 1 && create(folder, path, tries - 1);
  }
}

/** A killed process is known at once on its own machine, and elsewhere by its silence. */
async function isAbandoned(folder: string, name: string): Promise<boolean> {
  const [, host, pid] = name.split('.');
  if (host === HOST && !isAlive(Number(pid))) return true;

  const touched = await stat(join(folder, name)).catch(() => undefined);
  return !touched || Date.now() - touched.mtimeMs > STALE_MS;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
