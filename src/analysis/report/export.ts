import { extname } from 'node:path';
import { InputError } from '../../core';
import { writeWhole } from '../../files';
import type { View } from './report';
import { toSvg } from './svg';
import { toCsv, toMarkdown } from './text-formats';

const WRITERS = new Map([
  ['.csv', toCsv],
  ['.md', toMarkdown],
  ['.svg', toSvg],
]);

/** Writes views in the format that the file's name asks for. */
export function exportReport(views: View[], path: string): Promise<void> {
  return writeWhole(path, [writerFor(path)(views)]);
}

export function writerFor(path: string): (views: View[]) => string {
  const writer = WRITERS.get(extname(path).toLowerCase());
  if (writer) return writer;
  throw new InputError(
    `Cannot tell which format ${path} is to have. End its name in .csv, .md or .svg.`,
  );
}
