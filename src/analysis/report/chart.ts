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
export function lineChart({ columns, columnsAre, rows }: View<Figure>): Drawing {
  const step = (PLOT.right - PLOT.left) / columns.length;
  const xOf = (column: number) => PLOT.left + (column + 0.5) * step;
  const yOf = (share: number) => round(PLOT.bottom - share * (PLOT.bottom - PLOT.top));

  const scale = [0, 0.25, 0.5, 0.75, 1].flatMap((share): Shape[] => [
    { kind: 'line', d: `M${PLOT.left} ${yOf(share)}H${PLOT.right}`, ink: 'grid' },
    {
      kind: 'label',
      x: PLOT.left - 6,
      y: yOf(share) + 4,
      text: `${share * 100}%`,
      ink: 'muted',
      anchor: 'end',
    },
  ]);
  const labels = columns.flatMap((text, column): Shape[] =>
    column % Math.ceil(columns.length / MOST_LABELS) === 0
      ? [
          {
            kind: 'label',
            x: round(xOf(column)),
            y: PLOT.bottom + 20,
            text,
            ink: 'muted',
            anchor: 'middle',
          },
        ]
      : [],
  );
  const title: Shape = {
    kind: 'label',
    x: (PLOT.left + PLOT.right) / 2,
    y: PLOT.bottom + 38,
    text: columnsAre,
    ink: 'muted',
    anchor: 'middle',
  };

  const series = rows.flatMap(({ name, cells }, row): Shape[] => {
    const ink = row % INKS;
    const marker = MARKERS[row % MARKERS.length] ?? '';
    // Side by side, since equal scores would hide one another.
    const dodge = (row - (rows.length - 1) / 2) * Math.min(10, (0.6 * step) / rows.length);
    const points = cells.flatMap((cell, column) =>
      cell ? { cell, column, x: round(xOf(column) + dodge), y: yOf(cell.value) } : [],
    );
    const intervals = points.map(({ x, cell: { interval } }) =>
      interval ? `M${x} ${yOf(interval[0])}V${yOf(interval[1])}` : '',
    );
    const y = LEGEND_TOP + row * LEGEND_ROW;

    return [
      { kind: 'line', d: intervals.join(''), ink, isFaint: true },
      {
        kind: 'line',
        d: points.map(({ x, y }, at) => `${at === 0 ? 'M' : 'L'}${x} ${y}`).join(''),
        ink,
      },
      ...points.map(({ cell, column, x, y }): Shape => {
        const about = `${name}, ${columns[column] ?? ''}: ${cell.text} (${basisOf(cell)})`;
        return {
          kind: 'point',
          d: `M${x} ${y}${marker}`,
          ink,
          title: about,
          cell: { row, column },
        };
      }),
      { kind: 'point', d: `M${PLOT.left + 6} ${y}${marker}`, ink, title: name },
      {
        kind: 'label',
        x: PLOT.left + 18,
        y: y + 4,
        text: name + errorsIn(points, columns),
        ink: 'text',
      },
    ];
  });

  return {
    width: WIDTH,
    height: LEGEND_TOP + (rows.length - 0.5) * LEGEND_ROW,
    shapes: [...scale, ...labels, title, ...series],
  };
}

function errorsIn(points: { cell: Figure; column: number }[], columns: string[]): string {
  const places = points.filter(({ cell }) => cell.errors).map(({ column }) => columns[column]);
  return places.length > 0 ? ` (with failed requests at ${places.join(', ')})` : '';
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
