const CELL_LENGTH = 72;

export function printJson(document: object): void {
  process.stdout.write(`${JSON.stringify(document, undefined, 2)}\n`);
}

export function print(text = ''): void {
  process.stdout.write(`${inert(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${inert(text)}\n`);
}

/** Prints rows in columns. A cell is one line, and all but the first and last are cut to fit. */
export function printTable(rows: string[][]): void {
  const cells = rows.map((row) =>
    row.map((cell, column) => {
      const line = cell.replace(/\s+/g, ' ');
      const isWhole = column === 0 || column === row.length - 1 || line.length <= CELL_LENGTH;
      return isWhole ? line : `${line.slice(0, CELL_LENGTH - 1)}…`;
    }),
  );

  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  for (const row of cells) {
    const padded = row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    print(padded.join('  ').trimEnd());
  }
}

/** Spells out control characters, so that a file's text cannot command the terminal. */
function inert(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(
      /(?![\n\t])\p{Cc}/gu,
      (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`,
    );
}
