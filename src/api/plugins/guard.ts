import * as z from 'zod';
import { messageOf, PluginFault } from '../../core';

/** Calls into a plugin. What it throws, or returns in the wrong shape, becomes a fault under its name. */
export class Guard {
  constructor(private readonly plugin: string) {}

  call<T>(what: string, schema: z.ZodType<T>, call: () => unknown): T {
    try {
      return schema.parse(call());
    } catch (error) {
      throw this.faultIn(what, error);
    }
  }

  async awaitCall<T>(what: string, schema: z.ZodType<T>, call: () => unknown): Promise<T> {
    try {
      return schema.parse(await call());
    } catch (error) {
      throw this.faultIn(what, error);
    }
  }

  private faultIn(what: string, error: unknown): PluginFault {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const cause = issue
      ? `its result is not valid (${[...issue.path, issue.message].join(': ')})`
      : messageOf(error);
    return new PluginFault(`The plugin ${this.plugin} failed in ${what}: ${cause}`, {
      cause: error,
    });
  }
}
