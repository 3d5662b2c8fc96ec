import { groupBy } from '../analysis/group';
import type { Version } from '../benchmarks/benchmark';
import { formatAnswer, type Item } from '../benchmarks/item';
import { benchmarkNamed, PLAIN } from '../benchmarks/registry';
import { InputError, type Problem } from '../files/errors';
import type { Attempt } from '../results/attempt';
import { IndexedText } from '../retrieval/indexed-text';
import { ClueSource } from './clue-source';
import { holdsText, isBy, type Entry } from './entry';
import { ItemFile } from './item-file';
import type { Watch } from './watch';
import { goldAgrees, Joiner } from './join';
import { Library, type PickedBook } from './library';
import type { Row } from './row';

/** An item as the user sees it: a row, completed from the dataset where the row is a result. */
export interface Subject {
  item: Item;
  attempt?: Attempt;
  indexed: IndexedText;
  /** The row that holds the item's text. A new run refers to it. */
  source: Source;
}

export interface Source {
  file: ItemFile;
  entry: Entry;
}

/** The files that the user names to go with the one under study. */
export interface Joins {
  dataset?: string;
  clues?: string;
  books?: PickedBook[];
}

/** A file under study, with the datasets, clues and books to which its rows are joined. */
export class Study {
  readonly datasets: ItemFile[] = [];
  /** The forms in which the same questions stand in the folder of the file or its dataset. */
  versions: Version[] = [];
  library: Library | undefined;
  private pickedDataset: ItemFile | undefined;
  private clues: ClueSource | undefined;
  private readonly links = new Map<Entry, Source>();
  private readonly joinProblems: Problem[] = [];

  constructor(readonly file: ItemFile) {}

  static async load(path: string, joins: Joins = {}): Promise<Study> {
    const study = new Study(await ItemFile.load(path));
    try {
      await study.join(joins);
      return study;
    } catch (error) {
      await study.close();
      throw error;
    }
  }

  get benchmark(): string {
    const known = [...this.datasets, this.file].find((file) => file.benchmark !== PLAIN);
    return known?.benchmark ?? PLAIN;
  }

  /** Every file that is open for the study. */
  get files(): ItemFile[] {
    return [this.file, ...this.datasets, ...(this.clues?.files ?? [])];
  }

  get problems(): Problem[] {
    return [...this.file.problems, ...this.joinProblems].sort((a, b) => a.line - b.line);
  }

  /** For each dataset of which some items have no attempt here: how many, in words. */
  get gaps(): string[] {
    const answered = new Set([...this.links.values()].map(({ entry }) => entry));
    return this.datasets.flatMap(({ entries, name }) => {
      const lacking = entries.filter((entry) => !answered.has(entry)).length;
      return lacking > 0
        ? `no attempt at ${lacking} of the ${entries.length} items of ${name}`
        : [];
    });
  }

  /** Joins the indexed file to the files given, and to those that can be found without asking. */
  async join({ dataset, clues, books = [] }: Joins, watch: Watch = {}): Promise<void> {
    await this.joinDatasets(dataset, watch);
    await this.joinClues(clues, watch);

    const titles = [
      ...new Set(this.file.entries.flatMap((entry) => this.identify(entry).book ?? [])),
    ];
    const beside = [...this.datasets, this.file].map(({ path }) => path);
    if (titles.length > 0) this.library = await Library.find(titles, beside, books);
  }

  private async joinClues(picked: string | undefined, watch: Watch): Promise<void> {
    const { title, versions } = benchmarkNamed(this.benchmark);
    if (!versions && picked) throw new InputError(`${title} takes no file of clues.`);
    if (!versions) return;

    const { path } = this.datasets[0] ?? this.file;
    this.versions = await versions.beside(path);
    const found = this.versions.find(({ name }) => name === versions.withClues)?.paths ?? [];
    if (!picked && found.includes(path)) return;

    try {
      this.clues = await ClueSource.load(picked ? [picked] : found, versions, watch);
    } catch (error) {
      if (picked || !(error instanceof InputError)) throw error;
      this.joinProblems.push({ line: 1, message: `${error.message} Clues are only guessed.` });
    }
    if (picked && !this.file.entries.some((entry) => this.clues?.has(this.identify(entry).id))) {
      throw new InputError(`${picked} has none of the questions of ${this.file.path}.`);
    }
  }

  private async joinDatasets(dataset: string | undefined, watch: Watch): Promise<void> {
    const attempts = this.file.entries.filter((entry) => entry.isAttempt);
    if (dataset) {
      this.pickedDataset = await ItemFile.load(dataset, watch);
      await this.link(attempts, this.pickedDataset);
      const [example] = this.joinProblems;
      if (!example || this.links.size > 0) return;
      throw new InputError(
        `No row of ${this.file.path} is about an item of ${dataset}. Line ${example.line}: ${example.message}`,
      );
    }

    for (const path of new Set(attempts.flatMap((entry) => entry.dataset ?? []))) {
      const entries = attempts.filter((entry) => entry.dataset === path);
      try {
        await this.link(entries, await ItemFile.load(path, watch));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const message = `${error.message} Its attempts are scored by the gold answers saved with them.`;
        this.joinProblems.push({ line: entries[0]?.place.line ?? 1, message });
      }
    }
  }

  /** The entry that names a row's item: the dataset's, where the row is joined to one. */
  identify(entry: Entry): Entry {
    return this.sourceOf(entry).entry;
  }

  sourceOf(entry: Entry): Source {
    return this.links.get(entry) ?? { file: this.file, entry };
  }

  /** The entries that answer to an id. A bare number also finds `task/number`. */
  named(id: string): Entry[] {
    const { entries } = this.file;
    const exact = entries.filter((entry) => entry.id === id || this.identify(entry).id === id);
    return exact.length > 0 ? exact : entries.filter((entry) => entry.number === id);
  }

  /** The one item that an id names. Of repeated attempts at it, the latest. */
  find(id: string): Entry {
    const named = this.named(id);
    const ids = [...new Set(named.map((entry) => entry.id))];
    if (ids.length > 1) {
      throw new InputError(`"${id}" fits several items of ${this.file.path}: ${ids.join(', ')}.`);
    }

    const latest = named.at(-1);
    if (latest) return latest;
    const examples = [...new Set(this.file.entries.map((entry) => this.identify(entry).id))].slice(
      0,
      3,
    );
    throw new InputError(
      `${this.file.path} has no item "${id}". Its ids start: ${examples.join(', ')}.`,
    );
  }

  /** Refuses a file whose attempts, or those that `name` picks, come from several models or contexts. */
  requireOneMethod(purpose: string, name?: string): void {
    const methodsOf = (entries: Entry[]) => [
      ...new Set(entries.flatMap(({ method }) => method ?? [])),
    ];
    const { entries, path } = this.file;
    const { length } = methodsOf(entries.filter((entry) => isBy(entry, name)));
    if (length === 1 || (length === 0 && name === undefined)) return;
    throw new InputError(
      `${purpose} is for one model and one context. ${path} has: ${methodsOf(entries).join(', ')}.`,
    );
  }

  async read(entry: Entry): Promise<Subject> {
    return this.complete(entry, await this.file.read(entry));
  }

  async *subjects(from = 0): AsyncGenerator<[Entry, Subject]> {
    for await (const [entry, row] of this.file.rows(from))
      yield [entry, await this.complete(entry, row)];
  }

  async hasChanged(): Promise<boolean> {
    return (await this.file.hasChanged()) || (await this.joinsHaveChanged());
  }

  /** Takes in the rows that have been appended. False if more has changed, and the study must be made anew. */
  async follow(watch: Watch): Promise<boolean> {
    const { entries } = this.file;
    const known = entries.length;
    if (this.library || (await this.joinsHaveChanged()) || !(await this.file.follow(watch)))
      return false;

    const added = entries.slice(known).filter(({ isAttempt }) => isAttempt);
    const datasetOf = (entry: Entry) =>
      this.pickedDataset ?? this.datasets.find(({ path }) => path === entry.dataset);
    if (added.some((entry) => entry.dataset && !datasetOf(entry))) return false;

    for (const [dataset, attempts] of groupBy(added, datasetOf)) await this.link(attempts, dataset);
    return true;
  }

  async close(): Promise<void> {
    await Promise.all(this.files.map((file) => file.close()));
  }

  private async joinsHaveChanged(): Promise<boolean> {
    const changed = await Promise.all(this.files.slice(1).map((file) => file.hasChanged()));
    return changed.includes(true) || (await this.library?.hasChanged()) === true;
  }

  private async link(entries: Entry[], dataset: ItemFile): Promise<void> {
    if (!this.datasets.includes(dataset)) this.datasets.push(dataset);
    const joiner = new Joiner(dataset);

    for (const entry of entries) {
      const report = (message: string) =>
        this.joinProblems.push({ line: entry.place.line, message });
      const match = await joiner.match(entry, this.file);
      if ('reason' in match) {
        report(`Not joined: ${match.reason}`);
        continue;
      }

      const [found] = match.entries;
      this.links.set(entry, { file: dataset, entry: found });
      if (entry.gold !== undefined && found.gold !== undefined && !goldAgrees(entry, found)) {
        const [here, there] = [entry.gold, found.gold].map(formatAnswer);
        report(`Gold is "${here}" here but "${there}" in ${dataset.name}, which is used.`);
      }
    }
  }

  private async complete(entry: Entry, row: Row): Promise<Subject> {
    const subject = await this.withDataset(entry, row);
    const { item } = subject;
    const book = item.book && (await this.library?.open(item.book.title));
    if (item.book && typeof book === 'object') {
      const { path, indexed, chapters: sections } = book;
      return {
        ...subject,
        indexed,
        item: { ...item, text: indexed.text, sections, book: { ...item.book, path } },
      };
    }

    const quotes = item.quotes ?? (await this.clues?.cluesOf(item));
    return {
      ...subject,
      indexed: new IndexedText(item.text),
      item: {
        ...item,
        quotes,
        book: item.book && { ...item.book, problem: typeof book === 'string' ? book : undefined },
      },
    };
  }

  private async withDataset(entry: Entry, row: Row): Promise<Omit<Subject, 'indexed'>> {
    const { attempt } = row;
    const own = {
      item: { ...row.item, id: entry.id },
      attempt,
      source: { file: this.file, entry },
    };
    const link = this.links.get(entry);
    if (!link) return own;

    const { item } = await link.file.read(link.entry);
    const joined = {
      ...item,
      id: link.entry.id,
      gold: item.gold ?? row.item.gold,
      fields: { ...item.fields, ...row.item.fields },
    };
    if (!holdsText(row)) return { item: joined, attempt, source: link };

    // The row's own prompt is what the model saw, so that is the text to show and to send again.
    const { text, sections, inquiry, choices, messages, prompt } = row.item;
    return { ...own, item: { ...joined, text, sections, inquiry, choices, messages, prompt } };
  }
}
