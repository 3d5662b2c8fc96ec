import { addTo } from '../../analysis/group';
import { textOfMessage } from '../../benchmarks/chat';
import { attemptOf, type RunRecord, type Shard } from '../../results/run-record';
import { estimateTokens } from '../../tokens/estimate';
import { loadTokenizer } from '../../tokens/load';
import type { Entry } from '../entry';
import type { Watch } from '../watch';
import { obstacleTo, type Scored } from '../run';
import { scoreAttempt } from '../score';
import type { Study, Subject } from '../study';
import type { Cost } from './cost';
import { Ledger } from './ledger';
import { fitRequest, OverWindow, reservedBy } from './fit';
import { draftRequest, type Method, type Request } from './request';
import { SharedStarts } from './shared-start';

export interface RunOrder extends Method {
  entries: Entry[];
  /** How many complete attempts each item is to have, those in the run file included. */
  repeats: number;
  shard?: Shard;
  outFor(subject: Subject): string;
  /** Told of each attempt: first those that the run file holds already, then the new ones. */
  onAttempt?(entry: Entry, subject: Subject, scored: Scored, isNew: boolean): void;
}

/** An item that still lacks attempts. */
export interface Opening {
  entry: Entry;
  ledger: Ledger;
  /** How many it had when the plan was made. */
  done: number;
}

export interface Turn extends Opening {
  subject: Subject;
  request: Request;
}

/** What a run has left to do. Making one sends nothing. */
export class RunPlan {
  readonly cost: Cost;
  /** How many attempts the run file holds already: at the same requests, and at others for the same items. */
  readonly earlier = { same: 0, other: 0 };
  /** How many items are sent again because their attempts were cut short unasked. */
  redone = 0;
  /** The command lines, other than this run's, by which the attempts that count as done were made. */
  readonly otherCommands = new Set<string>();
  /** The ids of the items that cannot be run, by the reason. */
  readonly leftOut = new Map<string, string[]>();
  readonly tooLong: { id: string; error: OverWindow }[] = [];

  private readonly open: Opening[] = [];
  private readonly ledgers = new Map<string, Ledger>();
  private readonly starts = new SharedStarts();

  private constructor(
    private readonly study: Study,
    readonly order: RunOrder,
  ) {
    this.cost = {
      requests: 0,
      tokens: 0,
      model: order.model.id,
      destination: order.model.destination,
    };
  }

  static async make(
    study: Study,
    order: RunOrder,
    { signal, onProgress }: Watch = {},
  ): Promise<RunPlan> {
    const plan = new RunPlan(study, order);
    for (const [at, entry] of order.entries.entries()) {
      signal?.throwIfAborted();
      await plan.consider(entry, await study.read(entry), signal);
      onProgress?.((at + 1) / order.entries.length);
    }
    return plan;
  }

  /** Builds each prompt only when it is asked for, since a file's worth would not fit in memory. */
  async *turns(signal?: AbortSignal, openings: Opening[] = this.open): AsyncGenerator<Turn> {
    const { order } = this;

    for (const { entry, ledger, done } of openings) {
      if (signal?.aborted) return;
      const subject = await this.study.read(entry);
      const fitted = await this.fit(await draftRequest(subject, order, signal), subject, signal);
      if (!fitted) {
        this.cost.requests -= order.repeats - done;
        continue;
      }

      const sharedUntil = order.model.needsCacheMarks
        ? this.starts.marksFor(fitted, subject.item, order.repeats - done)
        : undefined;
      const request = { ...fitted, sharedUntil, stub: { ...fitted.stub, shard: order.shard } };
      yield { entry, subject, request, ledger, done };
    }
  }

  /** Takes in attempts that the run file holds, so that they are not made again. */
  accept(entry: Entry, subject: Subject, answers: RunRecord[]): void {
    const { order } = this;
    this.earlier.same += answers.length;

    for (const record of answers) {
      if (record.command && record.command !== order.model.command)
        this.otherCommands.add(record.command);
      const attempt = attemptOf(record);
      order.onAttempt?.(
        entry,
        subject,
        { attempt, scoring: scoreAttempt(attempt, subject.item) },
        false,
      );
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.ledgers.values()].map((ledger) => ledger.close()));
  }

  private async consider(entry: Entry, subject: Subject, signal?: AbortSignal): Promise<void> {
    const { order } = this;
    const { item, source } = subject;
    const obstacle = obstacleTo(item, order.chooser.strategyFor(item), order.model);
    if (obstacle) {
      addTo(this.leftOut, obstacle, item.id);
      return;
    }

    const ledger = await this.ledgerAt(order.outFor(subject));
    const attempted = ledger.at(order.model.id, source.entry.id);
    const answers = attempted.length > 0 ? await this.answersIn(ledger, subject) : [];
    this.accept(entry, subject, answers);
    this.earlier.other += attempted.length - answers.length;

    const wanted = order.repeats - answers.length;
    const tokens = wanted > 0 ? await this.estimate(subject, signal) : undefined;
    if (tokens === undefined) return;

    const unfinished = ledger.unfinishedAt(order.model.id, source.entry.id);
    if (unfinished.some((record) => attemptOf(record).isProvisional)) this.redone++;
    this.open.push({ entry, ledger, done: answers.length });
    this.cost.requests += wanted;
    this.cost.tokens += wanted * tokens;
  }

  /** Counting a long prompt takes seconds, and only a truncation makes the request depend on it. */
  private async answersIn(ledger: Ledger, subject: Subject): Promise<RunRecord[]> {
    const draft = await draftRequest(subject, this.order);
    const answers = ledger.answering(draft.stub);
    if (answers.length > 0 || !this.order.chooser.truncates) return answers;

    const fitted = await fitRequest(draft, subject, this.order).catch(() => draft);
    return ledger.answering(fitted.stub);
  }

  /** About how long the prompt is. Nothing for one that is too long to be sent. */
  private async estimate(subject: Subject, signal?: AbortSignal): Promise<number | undefined> {
    const { model, chooser, settings } = this.order;
    if (!model.destination) return 0;

    const draft = await draftRequest(subject, { ...this.order, chooser: chooser.offline() });
    const tokens = estimateTokens(
      draft.messages.map(textOfMessage).join('\n'),
      await loadTokenizer(settings.tokenizer),
    );
    if (model.needsCacheMarks) this.starts.note(draft, subject.item);

    const window = (await model.window?.(signal)) ?? Infinity;
    const fits = tokens + reservedBy(this.order) <= window;
    if (fits || chooser.truncates) return Math.min(tokens, window);
    return (await this.fit(draft, subject, signal))?.stub.countedTokens;
  }

  private async fit(
    draft: Request,
    subject: Subject,
    signal?: AbortSignal,
  ): Promise<Request | undefined> {
    return fitRequest(draft, subject, this.order, signal).catch((error: unknown) => {
      if (!(error instanceof OverWindow)) throw error;
      this.tooLong.push({ id: subject.item.id, error });
      return undefined;
    });
  }

  private async ledgerAt(path: string): Promise<Ledger> {
    const ledger = this.ledgers.get(path) ?? (await Ledger.read(path, this.order.shard));
    this.ledgers.set(path, ledger);
    return ledger;
  }
}
