import {
  InputError,
  isObject,
  parseJson,
  without,
  type Json,
  type JsonObject,
} from '../../../core';
import { readAll, type RecordAt } from '../../../files';
import { SECTIONS } from '../attributes';

/** The closed world in which the game is played. */
export interface Catalogue {
  sections: CatalogueSection[];
  /** In the order in which the tools list them. */
  profiles: Profile[];
  /** Whether the sections are the published six, for which the official prompts state the rules. */
  hasPublishedSections: boolean;
  /** The user's rows. Our Pokémon need not be saved with a dataset, and have none. */
  rows?: JsonObject[];
}

export interface CatalogueSection {
  name: string;
  /** Whether every profile has a number here, which feedback and queries can compare. */
  isNumeric: boolean;
}

export interface Profile {
  name: string;
  id: string;
  /** One for each section. */
  attributes: Attribute[];
}

export interface Attribute {
  amount?: number;
  values: string[];
}

const MIN_PROFILES = 12;
/** What would let a name or value be mistaken for the transcript's own syntax. */
const UNUSABLE_TEXT = /^$|^[\s;]|\s$|[\n\r\u2028\u2029]|Result:|<\/?answer>|\((?:correct|wrong)/i;

let pokemon: Promise<Catalogue> | undefined;

/** The Pokémon catalogue, which the build takes from @pkmn/dex. */
export function pokemonCatalogue(): Promise<Catalogue> {
  pokemon ??= import('./pokemon.generated.jsonl?raw').then(({ default: text }) => {
    const sources = text
      .trimEnd()
      .split('\n')
      .map((line) => ({ value: parseJson(line), where: 'Pokémon' }));
    return { ...catalogueOf(sources, 'Pokémon'), rows: undefined };
  });
  return pokemon;
}

/** Reads rows with a `name`, perhaps an `id`, and one field for each section. */
export async function readCatalogue(path: string, encoding?: string): Promise<Catalogue> {
  const sources: RecordAt[] = [];
  for await (const source of readAll(path, encoding)) sources.push(source);
  return catalogueOf(sources, path);
}

function catalogueOf(sources: RecordAt[], path: string): Catalogue {
  const rows = sources.map(({ value, where }) =>
    isObject(value) ? value : fail(where, 'the record is not an object'),
  );
  if (rows.length < MIN_PROFILES) fail(path, `a catalogue needs at least ${MIN_PROFILES} entries`);

  const names = [...new Set(rows.flatMap((row) => Object.keys(without(row, ['name', 'id']))))];
  const unusable = names.find((name) => UNUSABLE_TEXT.test(name) || /^-|:|^Result$/.test(name));
  if (unusable !== undefined) fail(path, `"${unusable}" cannot be the name of a section`);

  const sections = names.map((name) => {
    return { name, isNumeric: rows.every((row) => typeof [row[name]].flat()[0] === 'number') };
  });
  const profiles = rows.map((row, at) => profileOf(row, at, sections, sources[at]?.where ?? path));
  requireDistinct(profiles, sources);

  profiles.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { sections, profiles, hasPublishedSections: names.join() === SECTIONS.join(), rows };
}

function profileOf(
  row: JsonObject,
  at: number,
  sections: CatalogueSection[],
  place: string,
): Profile {
  const text = (value: Json | undefined, field: string) => {
    const isText =
      value !== undefined && typeof value !== 'object' && !UNUSABLE_TEXT.test(String(value));
    return isText
      ? String(value)
      : fail(place, `"${field}" must be one line of plain text, a number, or a list of those`);
  };

  const id = text(row.id ?? at + 1, 'id');
  if (!/^\d+$/.test(id)) fail(place, '"id" must be a whole number');

  const attributes = sections.map(({ name, isNumeric }) => {
    const given = [row[name]]
      .flat()
      .filter((value) => value !== undefined && value !== null && value !== '');
    const values = [...new Set(given.slice(isNumeric ? 1 : 0).map((value) => text(value, name)))];
    return { amount: isNumeric ? Number(given[0]) : undefined, values };
  });
  return { name: text(row.name, 'name'), id: id.padStart(4, '0'), attributes };
}

/** Two alike could not be told apart by any feedback or query. */
function requireDistinct(profiles: Profile[], sources: RecordAt[]): void {
  const seen = new Map<string, string>();
  profiles.forEach(({ name, id, attributes }, at) => {
    const traits = JSON.stringify(
      attributes.map(({ amount, values }) => [amount, values.toSorted()]),
    );
    for (const [what, key] of Object.entries({ name, id, attributes: traits })) {
      const other = seen.get(what + key);
      if (other) fail(sources[at]?.where ?? '', `"${name}" has the same ${what} as "${other}"`);
      seen.set(what + key, name);
    }
  });
}

function fail(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}.`);
}
