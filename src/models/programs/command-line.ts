import type { Environment, ModelSpec } from '../model';
import { withoutKey } from '../server/endpoint';

/** How a program is started. */
export interface Launch extends Pick<ModelSpec, 'folder' | 'environment'> {
  command: string[];
}

const SECRET_NAME = /KEY|TOKEN(?!S|IZER)|SECRET|PASSWORD/i;
const SHORTEST_SECRET = 8;

/** Words between spaces, where quotes keep spaces in. A backslash is itself, as Windows paths need. */
export function splitCommand(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** A command line that is safe to show and to save: an argument that is named like a key is blanked. */
export function describeCommand({ command, environment }: Launch): string {
  const words = command.map((word, at) => {
    const before = command[at - 1] ?? '';
    if (/^-[\w-]+$/.test(before) && SECRET_NAME.test(before)) return '[key]';

    const [, name = ''] = /^([\w-]+=)/.exec(word) ?? [];
    return SECRET_NAME.test(name)
      ? `${name}[key]`
      : word.replace(/\bsk-[\w-]{8,}|(?<=:\/\/)[^/@\s]+(?=@)/g, '[key]');
  });
  return withoutSecrets(words.join(' '), environment);
}

/** A program inherits the environment, and its traceback may quote a key from there. */
export function withoutSecrets(text: string, environment: Environment = {}): string {
  return Object.entries(environment)
    .filter(([name, value = '']) => SECRET_NAME.test(name) && value.length >= SHORTEST_SECRET)
    .reduce((rest, [, value]) => withoutKey(rest, value), text);
}
