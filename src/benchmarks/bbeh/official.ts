import { float, strip, stripRange, type Range } from '../../core';

export interface Extraction {
  /** What the scorer compares with gold. */
  prediction: string;
  at: Range;
  /** Whether a marker led to it. With none, the scorer takes the response's first line. */
  isMarked: boolean;
}

const MARKERS = [
  'The answer is:',
  'The final answer is ',
  'The final answer is: ',
  'The answer is ',
];
const LATEX_WRAPPERS = ['boxed{', 'text{', 'texttt{'];

/** The official extraction. It narrows a range, not a string, so that the place can be shown. */
export function extractOfficially(response: string): Extraction {
  let { start, end } = stripRange(response, { start: 0, end: response.length });
  let isMarked = false;
  const answer = () => response.slice(start, end);

  for (const marker of MARKERS) {
    const at = answer().lastIndexOf(marker);
    if (at === -1) continue;
    ({ start, end } = stripRange(response, { start: start + at + marker.length, end }));
    isMarked = true;
  }
  if (answer().endsWith('.')) end--;

  if (answer().startsWith('$') && answer().endsWith('$')) {
    start++;
    end = Math.max(start, end - 1);
  }
  for (const wrapper of LATEX_WRAPPERS) {
    if (!answer().includes(wrapper) || !answer().endsWith('}')) continue;
    end--;
    start += answer().indexOf(wrapper) + wrapper.length;
    if (answer().includes(wrapper)) end = start + answer().indexOf(wrapper);
    isMarked ||= wrapper === 'boxed{';
  }

  if (answer().includes('\n')) end = start + answer().indexOf('\n');
  const prediction = answer()
    .toLowerCase()
    .replaceAll(', ', ',')
    .replaceAll('**', '')
    .replace(/\.$/, '');
  return { prediction, at: { start, end }, isMarked };
}

/** The official comparison of an extracted prediction with the gold answer. */
export function matchesGold(prediction: string, gold: string): boolean {
  const reference = strip(gold).toLowerCase().replaceAll(', ', ',');
  if (prediction === reference) return true;

  const predictedOption = optionLetter(prediction);
  if (predictedOption !== undefined) return predictedOption === reference;
  const goldOption = optionLetter(reference);
  if (goldOption !== undefined) return goldOption === prediction;

  return (
    float(prediction) === float(reference) ||
    prediction.replaceAll("'", '') === reference.replaceAll("'", '') ||
    prediction === `[${reference}]` ||
    reference === `[${prediction}]` ||
    prediction === `${reference}?`
  );
}

function optionLetter(text: string): string | undefined {
  return /^\((.)\)$/su.exec(text)?.[1];
}
