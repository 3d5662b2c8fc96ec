import { count } from '../files/wording';
import { ItemFile } from '../pipeline/item-file';
import { patternOf, searchRecords, type Hit } from '../pipeline/search';
import { print, printJson, warn } from './output';

interface SearchOptions {
  regex?: boolean;
  matchCase?: boolean;
  json?: boolean;
}

export async function search(
  path: string,
  text: string,
  { regex = false, matchCase = false, json }: SearchOptions,
): Promise<void> {
  const sought = { text, isRegex: regex, matchesCase: matchCase };
  patternOf(sought);
  const file = await ItemFile.load(path);
  const hits: (Omit<Hit, 'place'> & { id: string; line: number })[] = [];

  try {
    for await (const found of searchRecords(file.paths, sought)) {
      if (typeof found === 'number') continue;
      const { place, ...hit } = found;
      const id = file.entries[file.positionAt(place)]?.id ?? '';
      hits.push({ id, line: place.line, ...hit });
      if (!json)
        print(
          `${id}  ${hit.field}  ${`${hit.before}[${hit.match}]${hit.after}`.replace(/\s+/g, ' ')}`,
        );
    }
  } finally {
    await file.close();
  }

  if (json) printJson({ hits });
  else warn(`Found in ${count(hits.length, 'row')}.`);
}
