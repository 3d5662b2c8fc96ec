import { InputError, type Item } from '../../core';

/** The labelled rows that many-shot prompts are built from. Each file is read once. */
export class Shots {
  private readonly files = new Map<string, Promise<Item[]>>();

  constructor(private readonly readLabelled: (path: string) => Promise<Item[]>) {}

  /** Never the item itself, under whatever id or spacing the file has it. */
  async for(item: Item, path: string, count = Infinity): Promise<Item[]> {
    const rows = this.files.get(path) ?? this.readLabelled(path);
    this.files.set(path, rows);

    const own = lettersOf(item);
    const shots = (await rows).filter(
      (row) => row.benchmark === item.benchmark && lettersOf(row) !== own,
    );
    if (shots.length > 0) return shots.slice(0, count);
    throw new InputError(
      `${path} has no other labelled rows to serve as examples. Name a training split.`,
    );
  }
}

function lettersOf({ question }: Item): string {
  return question.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
