import { basisOf } from './cells';
import type { Figure, View } from './report';

/** A drawing without its colours, so that the editor's theme and an SVG file can each supply them. */
export interface Drawing {
  width: number;
  height: number;
  shapes: Shape[];
}

/** A number is the ink of a series, from 0 to 5. */
export type Ink = 'text' | 'muted' | 'grid' | number;

export type Shape =
  | { kind: 'line'; d: string; ink: Ink; isFaint?: boolean }
  | { kind: 'point'; d: string; ink: Ink; title: string; cell?: { row: number; column: number } }
  | {
      kind: 'label';
      x: number;
      y: number;
      text: string;
      ink: Ink;
      anchor?: 'middle' | 'end';
      isBold?: boolean;
    }
  | { kind: 'tile'; x: number; y: number; width: number; height: number; heat: number };

const WIDTH = 640;
const PLOT = { left: 44, right: WIDTH - 12, top: 12, bottom: 212 };
const LEGEND_TOP = PLOT.bottom + 56;
const LEGEND_ROW = 20;
const MOST_LABELS = 12;
const INKS = 6;

/** Each series has a marker of its own, so that they differ by more than colour. */
const MARKERS = [
  'm-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0',
  'm-4 -4h8v8h-8z',
  'm0 -5.5l5.5 9.5h-11z',
  'm0 -5.5l5.5 5.5l-5.5 5.5l-5.5 -5.5z',
  'm0 5.5l5.5 -9.5h-11z',
];

/** A view's rows as lines across its columns, with the interval of each point. */
export function lineChart(view: View<Figure>): Drawing {
  const series = view.rows.flatMap((each, row) => seriesOf(each, row, view));
  return {
    width: WIDTH,
    height: LEGEND_TOP + (view.rows.length - 0.5) * LEGEND_ROW,
    shapes: [...yAxis(), ...xAxis(view), ...series],
  };
}

function yAxis(): Shape[] {
  return [0, 0.25, 0.5, 0.75, 1].flatMap((share): Shape[] => {
    const y = yOf(share);
    const text = `${share * 100}%`;
    return [
      { kind: 'line', d: `M${PLOT.left} ${y}H${PLOT.right}`, ink: 'grid' },
      { kind: 'label', x: PLOT.left - 6, y: y + 4, text, ink: 'muted', anchor: 'end' },
    ];
  });
}

function xAxis({ columns, columnsAre }: View<Figure>): Shape[] {
  const label = (x: number, y: number, text: string): Shape => ({
    kind: 'label',
    x,
    y,
    text,
    ink: 'muted',
    anchor: 'middle',
  });

  const stride = Math.ceil(columns.length / MOST_LABELS);
  const labels = columns.flatMap((text, column) =>
    column % stride === 0 ? label(round(xOf(column, columns)), PLOT.bottom + 20, text) : [],
  );
  return [...labels, label((PLOT.left + PLOT.right) / 2, PLOT.bottom + 38, columnsAre)];
}

/** One row's intervals, line and points, and its entry in the legend. */
function seriesOf(
  { name, cells }: View<Figure>['rows'][number],
  row: number,
  { columns, rows }: View<Figure>,
): Shape[] {
  const ink = row % INKS;
  const marker = MARKERS[row % MARKERS.length] ?? '';
  // Side by side, since equal scores would hide one another.
  const gap = Math.min(10, (0.6 * stepOf(columns)) / rows.length);
  const dodge = (row - (rows.length - 1) / 2) * gap;
  const points = cells.flatMap((cell, column) =>
    cell ? { cell, column, x: round(xOf(column, columns) + dodge), y: yOf(cell.value) } : [],
  );

  const intervals = points.map(({ x, cell: { interval } }) =>
    interval ? `M${x} ${yOf(interval[0])}V${yOf(interval[1])}` : '',
  );
  const line = points.map(({ x, y }, at) => `${at === 0 ? 'M' : 'L'}${x} ${y}`);
  const markers = points.map(({ cell, column, x, y }): Shape => {
    const title = `${name}, ${columns[column] ?? ''}: ${cell.text} (${basisOf(cell)})`;
    return { kind: 'point', d: `M${x} ${y}${marker}`, ink, title, cell: { row, column } };
  });

  const legendY = LEGEND_TOP + row * LEGEND_ROW;
  const legend = name + errorsIn(points, columns);
  return [
    { kind: 'line', d: intervals.join(''), ink, isFaint: true },
    { kind: 'line', d: line.join(''), ink },
    ...markers,
    { kind: 'point', d: `M${PLOT.left + 6} ${legendY}${marker}`, ink, title: name },
    { kind: 'label', x: PLOT.left + 18, y: legendY + 4, text: legend, ink: 'text' },
  ];
}

function stepOf(columns: string[]): number {
  return (PLOT.right - PLOT.left) / columns.length;
}

function xOf(column: number, columns: string[]): number {
  return PLOT.left + (column + 0.5) * stepOf(columns);
}

function yOf(share: number): number {
  return round(PLOT.bottom - share * (PLOT.bottom - PLOT.top));
}

function errorsIn(points: { cell: Figure; column: number }[], columns: string[]): string {
  const places = points.filter(({ cell }) => cell.errors).map(({ column }) => columns[column]);
  return places.length > 0 ? ` (with failed requests at ${places.join(', ')})` : '';
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
