import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import spawn from 'cross-spawn';
import { causeOf } from '../../core';
import { withoutSecrets, type Launch } from './command-line';

const LINGER_MS = 2000;
const COMPLAINT_LENGTH = 600;

export const NOT_UTF8 = "The program's output is not valid UTF-8, and some characters are lost.";

/** A program that has been started without a shell, with its output as text. */
export class Process {
  readonly output: AsyncIterable<string>;
  /** Settles once it has exited, and its output has ended. */
  readonly ended: Promise<void>;
  private complaint = '';

  private constructor(
    private readonly launch: Launch,
    readonly child: ChildProcessWithoutNullStreams,
  ) {
    // A child that the program leaves behind keeps its output open, and must not hold up the run.
    const output = child.stdout.pipe(new PassThrough({ encoding: 'utf8' }));
    this.output = output;
    this.ended = Promise.race([
      once(child, 'close'),
      once(child, 'exit').then(() => sleep(LINGER_MS, undefined, { ref: false })),
    ])
      .catch(() => undefined)
      .then(() => {
        for (const stream of [child.stdout, child.stderr]) stream.destroy();
        output.end();
      });

    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.complaint = (this.complaint + text).slice(-8 * COMPLAINT_LENGTH);
    });
    // A program may answer without reading all that it is given.
    child.stdin.on('error', () => undefined);
  }

  static async start(launch: Launch, signal?: AbortSignal): Promise<Process> {
    const {
      command: [file = '', ...args],
      folder,
      environment,
    } = launch;
    // On Windows, Python would pipe in the ANSI code page. `cross-spawn` is for Windows too: it
    // starts `.cmd` and `.bat` files through cmd.exe, with their arguments quoted.
    const env = environment && { PYTHONUTF8: '1', ...environment };
    const child = spawn(file, args, { cwd: folder, env, signal, windowsHide: true });
    await once(child, 'spawn').catch((error: unknown) => {
      throw new Error(`Cannot start ${file}: ${causeOf(error)}.`, { cause: error });
    });
    return new Process(launch, child as ChildProcessWithoutNullStreams);
  }

  redact(text: string): string {
    return withoutSecrets(text, this.launch.environment);
  }

  /** How it ended, with the last that it wrote to standard error. */
  async describeEnd(): Promise<string> {
    await this.ended;
    const { exitCode, signalCode } = this.child;
    const ending =
      exitCode === null ? `was ended by ${signalCode ?? 'a signal'}` : `exited with ${exitCode}`;
    return `${this.launch.command[0] ?? ''} ${ending}. ${this.redact(this.complaint).slice(-COMPLAINT_LENGTH)}`.trim();
  }
}
