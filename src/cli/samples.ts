import { resolve } from 'node:path';
import { writeSamples } from '../pipeline/samples';
import { printJson, printTable } from './output';

export async function samples(folder: string, { json }: { json?: boolean }): Promise<void> {
  const written = await writeSamples(resolve(folder));
  if (json) printJson({ samples: written });
  else printTable(written.map(({ benchmark, title, path }) => [benchmark, title, path]));
}
