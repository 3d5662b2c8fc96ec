import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { causeOf, InputError } from '../files/errors';
import { chatBody } from './bodies';
import { withoutKey } from './endpoint';
import type { Model, ModelEvent, ModelSpec } from './model';
import { splitModelId } from './services';

const LINGER_MS = 2000;
const COMPLAINT_LENGTH = 600;
const SECRET_NAME = /KEY|TOKEN|SECRET|PASSWORD/i;
const SHORTEST_SECRET = 8;

const replySchema = z.object({
  response: z.string().nullable(),
  reasoning: z.string().nullish(),
  finish_reason: z.string().nullish(),
  usage: z
    .object({ prompt_tokens: z.number().optional(), completion_tokens: z.number().optional() })
    .nullish(),
});

/** The user's program in the place of a model. It is started once for each request, without a shell. */
export function programModel({ id, program }: ModelSpec): Model {
  const [file, ...args] = program?.command ?? [];
  if (!file) throw new InputError(`${id} needs the command that starts its program.`);

  return {
    id,
    destination: `the program ${[file, ...args].join(' ')}`,

    async *respond(request, signal) {
      const child = spawn(file, args, { cwd: program?.folder, signal, windowsHide: true });
      await once(child, 'spawn').catch((error: unknown) => {
        throw new Error(`Cannot start ${file}: ${causeOf(error)}.`);
      });

      // A child that the program leaves behind keeps its output open, and must not hold up the run.
      const output = child.stdout.pipe(new PassThrough({ encoding: 'utf8' }));
      const ended = Promise.race([
        once(child, 'close'),
        once(child, 'exit').then(() => sleep(LINGER_MS, undefined, { ref: false })),
      ])
        .catch(() => undefined)
        .then(() => {
          for (const stream of [child.stdout, child.stderr]) stream.destroy();
          output.end();
        });

      let complaint = '';
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        complaint = (complaint + text).slice(-8 * COMPLAINT_LENGTH);
      });
      // A program may answer without reading all that it is given.
      child.stdin.on('error', () => undefined);
      child.stdin.end(`${JSON.stringify(chatBody(splitModelId(id).name, request))}\n`);

      // Output that opens like JSON is held back, until it is known whether it is a reply object.
      let held: string | undefined = '';
      let all = '';
      for await (const text of output as AsyncIterable<string>) {
        all += text;
        const unsent: string = (held ?? '') + text;
        held = held !== undefined && /^\s*(?:\{|$)/.test(unsent) ? unsent : undefined;
        if (held === undefined) yield { type: 'response', text: unsent };
      }

      await ended;
      const finish = yield* readHeld(held ?? '');
      if (!replyIn(all) && replyIn(all.trimEnd().split('\n').at(-1) ?? ''))
        throw new Error(
          `${file} printed other text before its reply object. Send logs to standard error.`,
        );
      if (child.exitCode === 0) {
        yield finish;
        return;
      }

      const ending =
        child.exitCode === null
          ? `was ended by ${child.signalCode ?? 'a signal'}`
          : `exited with ${child.exitCode}`;
      throw new Error(
        `${file} ${ending}. ${withoutSecrets(complaint).slice(-COMPLAINT_LENGTH)}`.trim(),
      );
    },
  };
}

/** Words between spaces, where quotes keep spaces in. A backslash is itself, as Windows paths need. */
export function splitCommand(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

function* readHeld(output: string): Generator<ModelEvent, ModelEvent> {
  const { response = output, reasoning, finish_reason: reason, usage } = replyIn(output) ?? {};
  if (reasoning) yield { type: 'reasoning', text: reasoning };
  yield { type: 'response', text: response ?? '' };

  const counts = usage
    ? { promptTokens: usage.prompt_tokens, completionTokens: usage.completion_tokens }
    : undefined;
  return { type: 'finish', reason: reason ?? 'stop', usage: counts };
}

function replyIn(output: string): z.infer<typeof replySchema> | undefined {
  try {
    return replySchema.safeParse(JSON.parse(output)).data;
  } catch {
    return undefined;
  }
}

/** The program inherits the environment, and its traceback may quote a key from there. */
function withoutSecrets(text: string): string {
  return Object.entries(process.env)
    .filter(([name, value = '']) => SECRET_NAME.test(name) && value.length >= SHORTEST_SECRET)
    .reduce((rest, [, value]) => withoutKey(rest, value), text);
}
