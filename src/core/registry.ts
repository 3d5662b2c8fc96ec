import { InputError } from './errors';

/** The things of one kind, by name: our own, and any that plugins have added. */
export class Registry<T extends { name: string }> {
  private readonly byName: Map<string, T>;

  constructor(
    private readonly kind: string,
    /** In the order in which they are tried or offered. */
    readonly builtIn: readonly T[],
  ) {
    this.byName = new Map(builtIn.map((each) => [each.name, each]));
  }

  get all(): T[] {
    return [...this.byName.values()];
  }

  find(name: string): T | undefined {
    return this.byName.get(name);
  }

  /** For a name that the user has typed. */
  require(name: string): T {
    const found = this.find(name);
    if (found) return found;
    throw new InputError(
      `There is no ${this.kind} "${name}". There are: ${[...this.byName.keys()].join(', ')}.`,
    );
  }

  add(added: T): T {
    if (this.builtIn.some(({ name }) => name === added.name))
      throw new InputError(
        `"${added.name}" is the name of a built-in ${this.kind}. Choose another.`,
      );
    this.byName.set(added.name, added);
    return added;
  }
}
