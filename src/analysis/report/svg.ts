import { basisOf, sampleOf } from './cells';
import { lineChart, type Drawing, type Ink, type Shape } from './chart';
import type { Figure, View } from './report';

const MARGIN = 20;
const LETTER_WIDTH = 7;
const HEADER_HEIGHT = 24;
const ROW_HEIGHT = 36;

// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
const SERIES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const INKS = { text: '#1a1a1a', muted: '#555555', grid: '#d9d9d9' };
const HEAT = [
  [244, 165, 150],
  [255, 240, 170],
  [150, 215, 175],
];

/** The views one under another, with no style sheet or script, so that any drawing program opens it. */
export function toSvg(views: View<Figure>[]): string {
  let top = MARGIN;
  let widest = 0;

  const groups = views.flatMap((view) =>
    [headingOf(view), view.form === 'lines' ? lineChart(view) : tableOf(view)].map(
      ({ width, height, shapes }, at) => {
        const group = `<g transform="translate(${MARGIN} ${top})">\n${shapes.map(elementOf).join('\n')}\n</g>`;
        top += height + at * MARGIN;
        widest = Math.max(widest, width);
        return group;
      },
    ),
  );

  const [width, height] = [Math.ceil(widest + 2 * MARGIN), Math.ceil(top)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...groups,
    '</svg>\n',
  ].join('\n');
}

function headingOf({ title, note }: View<Figure>): Drawing {
  const shapes: Shape[] = [{ kind: 'label', x: 0, y: 14, text: title, ink: 'text', isBold: true }];
  if (note) shapes.push({ kind: 'label', x: 0, y: 32, text: note, ink: 'muted' });
  return { width: widthOf([title, note ?? '']), height: note ? 42 : 24, shapes };
}

function tableOf({ form, rowsAre, columns, rows }: View<Figure>): Drawing {
  const detailOf = (cell: Figure) => (form === 'heat' ? sampleOf(cell) : basisOf(cell));
  const topOf = (row: number) => HEADER_HEIGHT + row * ROW_HEIGHT;
  const shapes: Shape[] = [
    { kind: 'label', x: 0, y: 16, text: rowsAre, ink: 'muted' },
    ...rows.map(({ name }, row): Shape => ({
      kind: 'label',
      x: 0,
      y: topOf(row) + 22,
      text: name,
      ink: 'text',
    })),
  ];

  let left = widthOf([rowsAre, ...rows.map(({ name }) => name)]);
  for (const [column, name] of columns.entries()) {
    const cells = rows.map((row) => row.cells[column]);
    const width = widthOf([name, '100.0%', ...cells.map((cell) => (cell ? detailOf(cell) : ''))]);
    const label = (y: number, text: string, ink: Ink): Shape => ({
      kind: 'label',
      x: left + width / 2,
      y,
      text,
      ink,
      anchor: 'middle',
    });

    shapes.push(label(16, name, 'muted'));
    for (const [row, cell] of cells.entries()) {
      if (!cell) continue;
      const [y, detail] = [topOf(row), detailOf(cell)];
      if (form === 'heat')
        shapes.push({
          kind: 'tile',
          x: left + 1,
          y: y + 1,
          width: width - 2,
          height: ROW_HEIGHT - 2,
          heat: cell.value,
        });
      shapes.push(
        ...(detail
          ? [label(y + 15, cell.text, 'text'), label(y + 30, detail, 'muted')]
          : [label(y + 22, cell.text, 'text')]),
      );
    }
    left += width;
  }

  if (form === 'table')
    shapes.push({
      kind: 'line',
      d: rows.map((_, row) => `M0 ${topOf(row)}H${left}`).join(''),
      ink: 'grid',
    });
  return { width: left, height: topOf(rows.length), shapes };
}

function elementOf(shape: Shape): string {
  switch (shape.kind) {
    case 'line':
      return `<path d="${shape.d}" fill="none" stroke="${colourOf(shape.ink)}" stroke-width="${shape.ink === 'grid' ? 1 : 1.5}"${shape.isFaint ? ' opacity="0.4"' : ''}/>`;
    case 'point':
      return `<path d="${shape.d}" fill="${colourOf(shape.ink)}"><title>${escaped(shape.title)}</title></path>`;
    case 'label': {
      const { x, y, text, ink, anchor = 'start', isBold } = shape;
      return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colourOf(ink)}"${isBold ? ' font-weight="bold"' : ''}>${escaped(text)}</text>`;
    }
    case 'tile':
      return `<rect x="${shape.x}" y="${shape.y}" width="${shape.width}" height="${shape.height}" fill="${heatOf(shape.heat)}"/>`;
  }
}

function colourOf(ink: Ink): string {
  return typeof ink === 'number' ? (SERIES[ink] ?? INKS.text) : INKS[ink];
}

function heatOf(share: number): string {
  const [from = [], to = []] = share < 0.5 ? HEAT : HEAT.slice(1);
  const along = share < 0.5 ? 2 * share : 2 * share - 1;
  return `rgb(${from.map((channel, at) => Math.round(channel + ((to[at] ?? 0) - channel) * along)).join()})`;
}

/** There is no font to measure with. Chinese characters are twice as wide as letters. */
function widthOf(texts: string[]): number {
  const lengths = texts.map((text) => text.replace(/\p{sc=Han}/gu, '..').length);
  return Math.max(...lengths) * LETTER_WIDTH + 14;
}

/** XML has no way at all to write most control characters. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
