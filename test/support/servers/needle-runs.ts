import { onTestFinished } from 'vitest';
import { haystack } from '../data/rows';
import { scratchFolder } from '../files';
import { startModelServer, type Received, type Stream } from './model-server';

/** The gold answer of the row at a position of the dataset. */
export const valueOf = (at: number) => String(1_000_000 + at);

export const needleIn = ({ body }: Received) =>
  /red-fox is: (\d+)/.exec(JSON.stringify(body))?.[1] ?? 'none';

export const answer = (stream: Stream, request: Received) => stream.say(needleIn(request)).finish();

/** For one test file: a dataset of twelve needles, and servers on which to run it. */
export function needleRuns() {
  const { write, path } = scratchFolder();
  const DATASET = write(
    'needles.jsonl',
    Array.from({ length: 12 }, (_, at) => haystack(3, 3, valueOf(at))),
  );
  let files = 0;
  const newFile = () => path(`file-${String.fromCharCode(97 + files++)}.jsonl`);

  async function serve(script = answer, listing?: object) {
    const server = await startModelServer(script, listing);
    onTestFinished(server.close);
    const out = newFile();
    const args = (...flags: string[]) => [
      '--model',
      'vllm/m',
      '--base-url',
      server.baseUrl,
      '--out',
      out,
      ...flags,
    ];
    return { server, out, args };
  }

  return { DATASET, write, path, newFile, serve };
}
