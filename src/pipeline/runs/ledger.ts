import { addTo } from '../../analysis/group';
import { hashOf } from '../../results/hash';
import { readRunFile, RunWriter } from '../../results/run-file';
import type { RunRecord, RunStub, Shard } from '../../results/run-record';
import { otherShards } from '../../results/shards';

/** A run file with the complete attempts that it held when a run began. Those are not made again. */
export class Ledger {
  private readonly byItem = new Map<string, RunRecord[]>();
  private opened: Promise<RunWriter> | undefined;

  private constructor(readonly path: string) {}

  /** A shard also counts what the other shards have done, since a run may be dealt out anew. */
  static async read(path: string, shard?: Shard): Promise<Ledger> {
    const ledger = new Ledger(path);
    const others = shard ? await otherShards(path, shard) : [];

    for (const file of [path, ...others.map((other) => other.path)]) {
      for await (const record of readRunFile(file))
        if (record.error === undefined)
          addTo(ledger.byItem, itemKey(record.model, record.id), record);
    }
    return ledger;
  }

  /** A model's attempts at an item, whatever it was sent. */
  at(model: string, id: string): RunRecord[] {
    return this.byItem.get(itemKey(model, id)) ?? [];
  }

  /** The attempts that answer this very request. */
  answering(stub: RunStub): RunRecord[] {
    return this.at(stub.model, stub.id).filter(
      (record) => requestHashOf(record) === requestHashOf(stub),
    );
  }

  /** The file is made only when there is something to send. */
  writer(): Promise<RunWriter> {
    return (this.opened ??= RunWriter.open(this.path));
  }

  async close(): Promise<void> {
    await (await this.opened?.catch(() => undefined))?.close();
  }
}

/** The address is no part of it: under a scheduler, a server comes back on another node. */
export function requestHashOf({ model, id, promptHash, settings }: RunStub): string {
  return hashOf(
    JSON.stringify([
      model,
      id,
      promptHash,
      settings.temperature,
      settings.maxOutputTokens,
      settings.body,
    ]),
  );
}

function itemKey(model: string, id: string): string {
  return `${model}\n${id}`;
}
