import { basename } from 'node:path';
import { addTo } from '../analysis/group';
import type { Outcome } from '../analysis/metrics';
import type { Problem } from '../files/errors';
import type { Entry } from './entry';
import { ItemFile } from './item-file';
import { Joiner } from './join';
import { outcomeOf } from './score';
import type { Study } from './study';

/** A result file, laid beside the file under study: its attempts by the item that they answer. */
export class LinkedRun {
  /** By the item's position in the study, oldest first. */
  readonly attempts = new Map<number, Entry[]>();
  readonly outcomes = new Map<number, Outcome[]>();
  readonly problems: Problem[];
  /** How many of its answers score 0. */
  misses = 0;

  private constructor(readonly file: ItemFile) {
    this.problems = [...file.problems];
  }

  static async load(path: string, study: Study): Promise<LinkedRun> {
    const run = new LinkedRun(await ItemFile.load(path));
    try {
      await run.link(study);
      return run;
    } catch (error) {
      await run.file.close();
      throw error;
    }
  }

  private async link(study: Study): Promise<void> {
    const joiner = new Joiner(study.file);

    for await (const [entry, { attempt }] of this.file.rows()) {
      if (!attempt) continue;

      const match = await joiner.match(entry, this.file);
      if ('reason' in match) {
        // Two result files seldom cover the same items, and that is no fault of either.
        const message = `Not joined: ${match.reason}`;
        if (!study.file.holdsAttempts) this.problems.push({ line: entry.place.line, message });
        continue;
      }

      for (const target of match.entries) {
        const outcome = outcomeOf(attempt, study.identify(target));
        addTo(this.attempts, target.position, entry);
        addTo(this.outcomes, target.position, outcome);
        if (outcome.score === 0 && outcome.status !== 'error') this.misses++;
      }
    }
  }
}

/** A result file's model and context, where it has just one; otherwise the file's own name. */
export function runName(file: ItemFile): string {
  const method = file.entries[0]?.method;
  const isOne = method && file.entries.every((entry) => entry.method === method);
  return isOne ? method : withoutEnding(basename(file.path));
}

/** `gpt.predictions.jsonl.gz` is `gpt`. */
export function withoutEnding(path: string): string {
  return path.replace(/(?:\.predictions)?\.\w+(?:\.gz)?$/, '');
}
