import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** An absolute path as VS Code spells it. A terminal on Windows has the drive's letter as a capital. */
export function absolute(...parts: string[]): string {
  return withSmallDrive(resolve(...parts));
}

/** The ways in which programs spell one file's path. The first is the same for all of them. */
export function spellingsOf(path: string): [string, ...string[]] {
  const usual = withSmallDrive(throughLinks(path));
  const others = [
    path,
    withSmallDrive(path),
    path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()),
  ];
  return [usual, ...new Set(others.filter((other) => other !== usual))];
}

function withSmallDrive(path: string): string {
  return path.replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** A shell's working folder has its links resolved, and an editor's workspace has not. */
function throughLinks(path: string): string {
  try {
    return dirname(path) === '.' ? path : join(realpathSync(dirname(path)), basename(path));
  } catch {
    return path;
  }
}
