import type { Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { mathFromMarkdown } from 'mdast-util-math';
import { gfmTable } from 'micromark-extension-gfm-table';
import { math } from 'micromark-extension-math';
import type { Range } from '../../../src/core';

/** Parsing is quadratic on some of what a looping model writes. */
const LONGEST_BLOCK = 12_000;

const FENCE_OR_GAP = /^[ \t]*(?:```|\$\$[ \t]*\r?$)|\n[ \t\r]*\n(?=\S)/gm;

const OPTIONS = {
  // Models indent their working, and rule it off with dashes. Neither means code or a heading.
  extensions: [gfmTable(), math(), { disable: { null: ['codeIndented', 'setextUnderline'] } }],
  mdastExtensions: [gfmTableFromMarkdown(), mathFromMarkdown()],
};

/** Cuts a text at the blank lines that no list, code fence or formula reaches over. */
export function blocksOf(source: string, within: Range): Range[] {
  const text = source.slice(within.start, within.end);
  const blocks: Range[] = [];
  let start = within.start;
  let isFenced = false;

  for (const { 0: found, index } of text.matchAll(FENCE_OR_GAP)) {
    if (!found.startsWith('\n')) {
      isFenced = !isFenced;
    } else if (!isFenced) {
      const end = within.start + index + found.length;
      blocks.push({ start, end });
      start = end;
    }
  }
  return [...blocks, { start, end: within.end }];
}

/** Nothing for a block that is too long. The tree's offsets are those of the text. */
export function parse(text: string): Root | undefined {
  if (text.length > LONGEST_BLOCK) return undefined;
  // `\(` and `\[` become `$$`, which is as long.
  const dollars = text.replace(
    /\\\(([^]*?)\\\)|\\\[([^]*?)\\\]/g,
    (formula) => `$$${formula.slice(2, -2)}$$`,
  );
  return fromMarkdown(dollars, OPTIONS);
}
