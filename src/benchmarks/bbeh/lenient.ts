import { numeralsIn } from '../../grading';
import { matchesGold } from './official';

/** An answer without its markup, in the form that the official comparison takes. */
export function plainAnswer(answer: string): string {
  return answer
    .replace(/\\(?:text\w*|math\w+|boxed)\s*\{|\\[()[\],;! ]|[{}$*`]/g, (markup) =>
      markup === '\\ ' ? ' ' : '',
    )
    .replaceAll('\u2212', '-')
    .replaceAll('’', "'")
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ',')
    .replace(/^[ "“”]+|[ ."“”!]+$/g, '');
}

export function matchesLeniently(prediction: string, gold: string): boolean {
  const reference = plainAnswer(gold);
  return readingsOf(prediction, reference).some((reading) => matchesGold(reading, reference));
}

/** The prediction, and what is left of it without words that add nothing to the answer. */
function readingsOf(prediction: string, reference: string): string[] {
  const readings = [prediction, prediction.split('. ')[0] ?? prediction];

  if (/^\(?[a-z]\)?$/.test(reference)) {
    const option = /^(?:option )?\(?([a-z])(?:[).:]|$)/.exec(prediction);
    const namesAnother = option && /\([a-z]\)/.test(prediction.slice(option[0].length));
    if (option?.[1] && !namesAnother) readings.push(option[1]);
  }
  if (/^-?\d+(?:\.\d+)?$/.test(reference)) {
    // One number and perhaps a unit. "3 or 4" is not an answer.
    const [number] = numeralsIn(prediction);
    const unit = number?.start === 0 ? prediction.slice(number.end) : undefined;
    const isPlain =
      /^(?: [a-z /]+)?$/.test(unit ?? '?') && !/\b(?:hundred|dozen|or)\b/.test(prediction);
    if (number && isPlain) readings.push(String(number.integer ?? number.value));
  }
  if (reference.includes(',')) readings.push(prediction.replace(/^\((.*)\)$/, '$1'));
  return readings;
}
