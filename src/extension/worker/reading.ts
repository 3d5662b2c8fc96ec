import { messageOf } from '../../files/errors';
import { Columns } from '../../pipeline/filter';
import { ItemFile } from '../../pipeline/item-file';
import type { Watch } from '../../pipeline/watch';
import { ReviewBook } from '../../pipeline/review-book';
import { Study, type Joins } from '../../pipeline/study';
import type { TokenizerName } from '../../tokens/names';
import type { Overview } from '../../views';
import { RunShelf } from './run-shelf';
import { survey, type Finding } from './survey';
import type { Companions } from './tasks';

interface Owner extends Pick<Watch, 'giveWay'> {
  onChange: () => void;
}

/** One pass over a file as it was at one time: index it, join it, then check every row. */
export class Reading {
  readonly shelf: RunShelf;
  readonly columns: Columns;
  readonly findings: Finding[] = [];
  reviews = new ReviewBook();
  state: Overview['state'] = { phase: 'indexing', fraction: 0 };

  private readonly controller = new AbortController();
  /** Resolves with how many rows have been checked. */
  private checked = Promise.resolve(0);

  private constructor(
    readonly study: Study,
    private readonly owner: Owner,
  ) {
    this.shelf = new RunShelf(study);
    this.columns = new Columns(study.file);
  }

  static async open(path: string, owner: Owner): Promise<Reading> {
    return new Reading(new Study(await ItemFile.open(path)), owner);
  }

  get isStopped(): boolean {
    return this.controller.signal.aborted;
  }

  /** Throws if the dataset cannot be used. Stopping is no error: the rows so far stay. */
  async index(joins: Joins): Promise<void> {
    const { file } = this.study;
    try {
      await Promise.all([
        file.index(this.watch('indexing')),
        file.outline.scan(this.watch('indexing'), this.owner.onChange),
      ]);
      await this.study.join(joins, this.watch('joining'));
    } catch (error) {
      if (!this.isStopped) throw error;
    }
  }

  /** Takes in the rows that have been appended. False if the file must be read anew. */
  async follow(): Promise<boolean> {
    if (!(await this.study.follow({ giveWay: this.owner.giveWay }))) return false;
    this.shelf.relink();
    return true;
  }

  /** Loads the runs and reviews that are new or have changed, and says which there were. */
  async sync(
    { results, reviews = [] }: Companions,
    storageFolder?: string,
  ): Promise<('attempts' | 'reviews')[]> {
    const hasNewRuns = await this.shelf.sync(results, storageFolder);
    const where = [this.study, this.shelf.runs, reviews, storageFolder] as const;
    if (!hasNewRuns && !(await this.reviews.hasChanged(...where))) return [];

    this.reviews = await ReviewBook.load(...where);
    return hasNewRuns ? ['attempts', 'reviews'] : ['reviews'];
  }

  /** Checks the rows that have not been checked yet. */
  check(tokenizer: TokenizerName): void {
    this.checked = this.checked.then(async (from) => {
      const { length } = this.study.file.entries;
      try {
        await survey(this.study, this.findings, from, tokenizer, this.watch('checking'));
        this.enter({ phase: this.isStopped ? 'stopped' : 'ready' });
      } catch (error) {
        this.enter(
          this.isStopped ? { phase: 'stopped' } : { phase: 'failed', message: messageOf(error) },
        );
      }
      return length;
    });
  }

  stop(): void {
    this.controller.abort();
  }

  async close(): Promise<void> {
    this.stop();
    await Promise.all([this.study.close(), this.shelf.close()]);
  }

  private watch(phase: 'indexing' | 'joining' | 'checking'): Watch {
    const onProgress = (fraction: number) => {
      this.enter({ phase, fraction });
    };
    return { signal: this.controller.signal, onProgress, giveWay: this.owner.giveWay };
  }

  private enter(state: Overview['state']): void {
    this.state = state;
    this.owner.onChange();
  }
}
