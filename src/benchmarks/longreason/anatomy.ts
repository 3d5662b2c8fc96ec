import { rangeOf, stripRange, type Choice, type Item, type Range, type Section } from '../../core';

export const BACKGROUND = 'Background';
export const INQUIRY = 'Inquiry';

const HEADING = /^### ?(Background Information|Question\b.*|Answer\b)[^\S\n]*\r?\n/gm;
const OPTION = /^[^\S\n]*\(?([A-E])[.)．] *(\S.*?)\s*$/gm;

/** Where the parts of a prompt stand. The columns decide, since filler can hold headings of its own. */
export function anatomyOf(
  text: string,
  backgroundColumn: string,
  inquiryColumn: string,
): Pick<Item, 'sections' | 'inquiry' | 'choices'> {
  const background = find(text, backgroundColumn);
  const isOutside = ({ start }: Range) =>
    !background || start < background.start || start >= background.end;
  const headings = [...text.matchAll(HEADING)].filter((heading) => isOutside(rangeOf(heading)));

  const sections = headings.map((heading, at): Section => {
    const { start, end: headingEnd } = rangeOf(heading);
    const label = labelOf(heading[1] ?? '');
    return { label, start, headingEnd, end: headings[at + 1]?.index ?? text.length };
  });
  if (background && !sections.some(({ label }) => label === BACKGROUND)) {
    sections.push({ ...background, label: BACKGROUND, headingEnd: background.start });
  }

  const asked = sections.findLast(({ label }) => label === INQUIRY);
  const inquiry =
    find(text, inquiryColumn, asked?.start ?? background?.end) ?? (asked && contentOf(text, asked));
  return {
    sections: sections.sort((a, b) => a.start - b.start),
    inquiry,
    choices: inquiry && choicesIn(text, inquiry),
  };
}

/** Nothing in the `original` split, which has no background. */
export function backgroundOf({
  text,
  sections,
}: Pick<Item, 'text' | 'sections'>): Range | undefined {
  const section = sections.find(({ label }) => label === BACKGROUND);
  return section && contentOf(text, section);
}

/** The option lines of an inquiry: the last run of them that starts at A. */
export function choicesIn(text: string, inquiry: Range): Choice[] {
  const lines = [...text.slice(inquiry.start, inquiry.end).matchAll(OPTION)].map((line) => {
    const [, label = '', option = ''] = line;
    return { ...stripRange(text, rangeOf(line, inquiry.start)), label, text: option };
  });
  const lastA = lines.findLastIndex(({ label }) => label === 'A');
  const run = lines.slice(Math.max(0, lastA));
  return run.length >= 2 ? run : [];
}

function labelOf(heading: string): string {
  if (heading.startsWith('Background')) return BACKGROUND;
  return heading.startsWith('Question') ? INQUIRY : 'Answer';
}

function contentOf(text: string, { headingEnd, end }: Section): Range {
  return stripRange(text, { start: headingEnd, end });
}

function find(text: string, part: string, from = 0): Range | undefined {
  const wanted = part.trim();
  const start = wanted === '' ? -1 : text.indexOf(wanted, from);
  return start === -1 ? undefined : { start, end: start + wanted.length };
}
