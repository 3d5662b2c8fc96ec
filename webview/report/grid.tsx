import type { ShownView } from '../../src/api';

export interface Choosing {
  chosen: { row: number; column: number } | undefined;
  onChoose: (row: number, column: number) => void;
}

/** A table or a heat map. Each figure is a button. */
export function Grid({
  view: { form, rowsAre, columns, rows },
  chosen,
  onChoose,
}: Choosing & { view: ShownView }) {
  return (
    <div className="scroll">
      <table className={form}>
        <thead>
          <tr>
            {[rowsAre, ...columns].map((name, at) => (
              <th key={at} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, cells }, row) => (
            <tr key={row}>
              <th scope="row">{name}</th>
              {cells.map((cell, column) => (
                <td key={column}>
                  {cell && (
                    <button
                      className="number"
                      title={cell.basis}
                      disabled={cell.attempts === 0}
                      aria-pressed={chosen?.row === row && chosen.column === column}
                      style={form === 'heat' ? { background: heatOf(cell.value) } : undefined}
                      onClick={() => onChoose(row, column)}
                    >
                      {cell.text}
                      <small>{form === 'heat' ? cell.sample : cell.basis}</small>
                    </button>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function heatOf(share: number): string {
  const end = share < 0.5 ? 'red' : 'green';
  const hue = `color-mix(in oklab, var(--vscode-charts-${end}) ${Math.abs(share - 0.5) * 200}%, var(--vscode-charts-yellow))`;
  return `color-mix(in srgb, ${hue} 34%, transparent)`;
}
