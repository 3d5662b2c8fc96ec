import { rangeOf, type Section } from '../../core';

const NUMBER = String.raw`(?:\d+|[IVXLC]+|[A-Z][A-Za-z]+(?:-[A-Za-z]+)?)`;
/** In a hard-wrapped book any line can start with "Chapter", so a blank line must come before it. */
const WESTERN = String.raw`(?<=^|\n[^\S\n]*\n)[^\S\n]*(?:#+ )?(?:Chapter|CHAPTER) ${NUMBER}\b.{0,120}(?=\n|$)`;
const CHINESE = String.raw`(?<=^|\n)[^\S\n]*(?:正文\s*)?第[\d〇零一二三四五六七八九十百千]+[回章](?!合)(?:[^\n。]{0,60})(?=\n|$)`;
const HEADING = new RegExp(`${WESTERN}|${CHINESE}`, 'g');
const NUMBERED = new RegExp(String.raw`(?:Chapter|CHAPTER) ${NUMBER}\.?|第.+?[回章]`);

/** Headings that follow one another as closely as this are a table of contents. */
const CONTENTS_GAP = 160;
const MAX_TITLE = 80;

/** The chapters of an English or Chinese book. */
export function findChapters(text: string): Section[] {
  const all = [...text.matchAll(HEADING)].map((match) => {
    const [number = ''] = NUMBERED.exec(match[0]) ?? [];
    return {
      ...rangeOf(match),
      line: match[0].trim(),
      number: number.toLowerCase().replace('.', ''),
    };
  });

  // The last entry of a table of contents may be followed by a preface, so both sides are looked at.
  const headings = all.filter(({ start, end, number }, at) => {
    const opensList = /^\s*(?:chapter |第.{1,6}[回章])/i.test(text.slice(end, end + 20));
    const gaps = [(all[at + 1]?.start ?? Infinity) - end, start - (all[at - 1]?.end ?? -Infinity)];
    const isListed = opensList || Math.min(...gaps) < CONTENTS_GAP;
    return !isListed || !all.slice(at + 1).some((later) => later.number === number);
  });

  return headings.map(({ start, end, line }, at) => ({
    start,
    headingEnd: Math.min(end + 1, text.length),
    end: headings[at + 1]?.start ?? text.length,
    label: NUMBERED.exec(line)?.[0] === line ? `${line} ${titleAfter(text, end)}`.trim() : line,
  }));
}

/** Some books give a chapter's title on a line of its own, below the number. */
function titleAfter(text: string, end: number): string {
  const line = /^\s*(.+)\n[^\S\n]*\n/.exec(text.slice(end, end + 4 * MAX_TITLE))?.[1] ?? '';
  return line.length <= MAX_TITLE ? line.trim() : '';
}
