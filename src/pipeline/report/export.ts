import { extname } from 'node:path';
import type { View } from '../../analysis/report/report';
import { toSvg } from '../../analysis/report/svg';
import { toCsv, toMarkdown } from '../../analysis/report/text-formats';
import { InputError } from '../../files/errors';
import { writeWhole } from '../../files/new-file';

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
