import type { Drawing, Shape } from '../../src/api';
import type { Choosing } from './grid';

export function Chart({
  drawing: { width, height, shapes },
  title,
  ...choosing
}: Choosing & { drawing: Drawing; title: string }) {
  return (
    <svg
      className="chart"
      viewBox={`0 0 ${width} ${height}`}
      width={width}
      role="group"
      aria-label={title}
    >
      {shapes.map((shape, at) => (
        <Drawn key={at} shape={shape} {...choosing} />
      ))}
    </svg>
  );
}

function Drawn({ shape, chosen, onChoose }: Choosing & { shape: Shape }) {
  if (shape.kind === 'tile') return null;

  const className = `${shape.kind} ink-${shape.ink}`;
  if (shape.kind === 'line')
    return <path className={className} d={shape.d} opacity={shape.isFaint ? 0.45 : 1} />;
  if (shape.kind === 'label') {
    return (
      <text className={className} x={shape.x} y={shape.y} textAnchor={shape.anchor}>
        {shape.text}
      </text>
    );
  }

  const { cell, d, title } = shape;
  if (!cell) return <path className={className} d={d} />;
  return (
    <path
      className={className}
      d={d}
      role="button"
      tabIndex={0}
      aria-pressed={chosen?.row === cell.row && chosen.column === cell.column}
      onClick={() => onChoose(cell.row, cell.column)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        onChoose(cell.row, cell.column);
      }}
    >
      <title>{title}</title>
    </path>
  );
}
