import { isObject, parseJson, type Json } from '../../core';
import type { ByteSource } from '../bytes/byte-source';
import { textOfRecord } from '../bytes/legacy-encoding';
import { splitValues, type ValuesLayout } from './split-values';

const NAME_BYTES = 64;

/** Inspect says only once, in a log's `eval`, which model and task all of its samples are about. */
export function withEvalOf(log: Json): (sample: Json) => Json {
  const about = isObject(log) && isObject(log.eval) ? log.eval : {};
  const { model = null, task = null } = about;
  return (sample) => (isObject(sample) ? { ...sample, eval: { model, task } } : sample);
}

/** Where the samples of a `.json` log of Inspect start. They follow members that can be of any size. */
export async function findSamples(source: ByteSource, members: ValuesLayout) {
  let log: Json = null;

  for await (const places of splitValues(source, members)) {
    for (const { start, end, line } of places) {
      const head = (await source.read(start, start + NAME_BYTES)).toString('latin1');
      if (head.startsWith('"eval"'))
        log = parseOrNull(`{${textOfRecord(await source.read(start, end), source) ?? ''}}`);

      const opening = /^"samples"\s*:\s*\[/.exec(head)?.[0];
      if (opening)
        return {
          kind: 'field' as const,
          start: start + opening.length,
          line,
          complete: withEvalOf(log),
        };
    }
  }
  return undefined;
}

/** The samples are worth reading even if the header is damaged. */
function parseOrNull(text: string): Json {
  try {
    return parseJson(text);
  } catch {
    return null;
  }
}
