import { search, type RowHit } from '../../api';
import { count } from '../../core';
import type { CommonOptions, Front } from '../front';
import { print, warn } from '../output';

interface SearchOptions extends CommonOptions {
  regex?: boolean;
  matchCase?: boolean;
}

export async function searchCommand(
  front: Front,
  path: string,
  text: string,
  options: SearchOptions,
): Promise<void> {
  const { regex: isRegex = false, matchCase: matchesCase = false, json } = options;
  const hits: RowHit[] = [];

  for await (const hit of search(path, { text, isRegex, matchesCase }, options, front.task)) {
    hits.push(hit);
    const excerpt = `${hit.before}[${hit.match}]${hit.after}`.replace(/\s+/g, ' ');
    if (!json) print(`${hit.id}  ${hit.field}  ${excerpt}`);
  }
  front.deliver(options, { hits }, () => warn(`Found in ${count(hits.length, 'row')}.`));
}
