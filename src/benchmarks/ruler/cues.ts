import type { Cue } from '../kit/cues';

const VALUE = /special magic \w+ for .+? is:? (.+?)\.$|^VAR (\w+) =/;

/** A needle is known by its value, since the question gives its key. A variable is known by its name. */
export function cuesOf(needle: string): Cue[] | undefined {
  const [, value, variable = value] = VALUE.exec(needle) ?? [];
  return variable === undefined ? undefined : [{ groups: [[variable]] }];
}
