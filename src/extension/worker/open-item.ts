import { Grounder } from '../../analysis/grounding';
import type { Offer } from '../../benchmarks/generation';
import { benchmarkNamed } from '../../benchmarks/registry';
import { strategiesFor } from '../../pipeline/context';
import { identityOf, type Entry } from '../../pipeline/entry';
import { inspect, type Inspection } from '../../pipeline/inspect';
import { offersFor } from '../../pipeline/regenerate';
import { obstacleTo } from '../../pipeline/run';
import type { Study, Subject } from '../../pipeline/study';
import { hashOf } from '../../results/hash';
import type { ItemView } from '../../views';
import { OpenText } from './open-text';

/** The item on screen, read and inspected once. */
export class OpenItem {
  readonly text: OpenText;
  readonly inspection: Inspection;
  readonly grounder: Grounder;
  private knownOffers: Offer[] | string | undefined;

  private constructor(
    readonly entry: Entry,
    readonly subject: Subject,
  ) {
    this.inspection = inspect(subject.item);
    this.grounder = new Grounder(subject.item, this.inspection.spans);
    this.text = new OpenText(subject.indexed, subject.item.sections, this.inspection.spans);
  }

  static async read(study: Study, position: number): Promise<OpenItem> {
    const entry = await study.file.entryAt(position);
    if (!entry) throw new Error('The file no longer has this item. Select another.');

    return new OpenItem(entry, await study.read(entry));
  }

  /** Nothing for a row that does not hold its item. */
  get identityHash(): string | undefined {
    const { item, indexed } = this.subject;
    if (item.book) return hashOf(identityOf(item));
    return item.text === '' ? undefined : indexed.hash;
  }

  view(): ItemView {
    const { item, indexed } = this.subject;
    const { id, task, variant, question, gold, note, sections, inquiry, choices, book, fields } =
      item;
    const benchmark = benchmarkNamed(item.benchmark);
    const obstacles = strategiesFor(item).map((strategy) => obstacleTo(item, strategy));

    return {
      id,
      task,
      variant,
      question,
      gold,
      note,
      sections,
      inquiry,
      choices,
      book,
      fields,
      ...this.inspection,
      position: this.entry.position,
      textLength: item.text.length,
      textHash: indexed.hash,
      marks: benchmark.marks?.(item) ?? [],
      isScorable: benchmark.scorer !== undefined,
      hasVariants: typeof this.offers() !== 'string',
      takesClues: benchmark.versions !== undefined && !item.lacksEvidence,
      takesLabel: benchmark.labels !== undefined,
      strategies: strategiesFor(item),
      obstacle: obstacles.includes(undefined) ? undefined : obstacles[0],
    };
  }

  offers(): Offer[] | string {
    return (this.knownOffers ??= offersFor({ item: this.subject.item, ...this.inspection }));
  }
}
