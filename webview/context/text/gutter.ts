import { ViewPlugin, type EditorView, type PluginValue } from '@codemirror/view';
import type { Range } from '../../../src/core';
import { formatNumber } from '../../format';
import { layoutFacet } from './layout';
import { overlayField } from './overlay';

/** One row of text as it is wrapped on screen. */
interface Row {
  offset: number;
  /** From the top of the text, in pixels. */
  middle: number;
}

/**
 * The token offset of every row on screen. CodeMirror's own gutters mark whole lines, and a context
 * is often one line. Finding the rows also tells what is in view, which the strip needs.
 */
export function tokenGutter(onViewport: (range: Range) => void) {
  return ViewPlugin.define((view) => new TokenGutter(view, onViewport), {
    eventObservers: {
      scroll() {
        this.update();
      },
    },
  });
}

class TokenGutter implements PluginValue {
  private readonly element = document.createElement('div');

  constructor(
    private readonly view: EditorView,
    private readonly onViewport: (range: Range) => void,
  ) {
    this.element.className = 'token-gutter';
    this.element.ariaHidden = 'true';
    view.scrollDOM.append(this.element);
    this.update();
  }

  update(): void {
    this.view.requestMeasure({
      key: this,
      read: measureRows,
      write: ({ rows, inView }) => {
        this.draw(rows);
        this.onViewport(inView);
      },
    });
  }

  destroy(): void {
    this.element.remove();
  }

  private draw(rows: Row[]): void {
    const { tokens } = this.view.state.field(overlayField);
    const labels = rows.map(({ offset, middle }) => {
      const token = tokens?.tokenAt(offset);
      const label = document.createElement('div');
      label.textContent = token === undefined ? '' : formatNumber(token);
      label.style.top = `${middle}px`;
      return label;
    });
    this.element.replaceChildren(...labels);
  }
}

function measureRows(view: EditorView): { rows: Row[]; inView: Range } {
  const { scrollDOM, contentDOM, state } = view;
  const layout = state.facet(layoutFacet);
  const frame = scrollDOM.getBoundingClientRect();
  const content = contentDOM.getBoundingClientRect();
  const rowHeight = parseFloat(getComputedStyle(contentDOM).lineHeight);
  // The browser's own hit test takes a tenth of the time of CodeMirror's, but sees only what is on top.
  const positionAt = (x: number, y: number) => {
    const caret = document.caretPositionFromPoint(x, y);
    return caret?.offsetNode instanceof Text && contentDOM.contains(caret.offsetNode)
      ? view.posAtDOM(caret.offsetNode, caret.offset)
      : view.posAtCoords({ x, y }, false);
  };

  const rows: Row[] = [];
  const top = Math.max(frame.top + 1, content.top);
  const bottom = Math.min(frame.bottom, content.bottom);
  for (let y = top; y < bottom; y += rowHeight) {
    const position = positionAt(content.left + 1, y);
    const offset = layout.toText(position);
    const box = offset === rows.at(-1)?.offset ? null : view.coordsAtPos(position, 1);
    if (!box || position === state.doc.length) continue;

    const middle = (box.top + box.bottom) / 2;
    rows.push({ offset, middle: middle - frame.top + scrollDOM.scrollTop });
    // Stepping from the middle of each row, none is skipped where rows differ in height.
    y = Math.max(y - rowHeight / 2, middle);
  }

  const start = layout.toText(positionAt(content.left + 1, top));
  const isAtEnd = scrollDOM.scrollTop + scrollDOM.clientHeight >= scrollDOM.scrollHeight - 1;
  const end = layout.toText(
    isAtEnd ? state.doc.length : positionAt(content.right - 1, frame.bottom - 1),
  );
  return { rows, inView: { start, end } };
}
