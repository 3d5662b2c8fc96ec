import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where what holds for all of a user's files is kept. */
export function userFolder(): string {
  return process.env.NEEDLEPOINT_HOME || join(homedir(), '.needlepoint');
}
