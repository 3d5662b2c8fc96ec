import { useMemo, type KeyboardEvent, type PointerEvent } from 'react';
import type { Range, Span } from '../../src/core';
import { useWidth } from '../controls/use-width';
import { formatPercent } from '../format';
import type { Scale } from './scale';
import type { Hits } from './text/overlay';

interface StripProps {
  scale: Scale;
  spans: Span[];
  hits: Hits;
  cut: Range | undefined;
  focus: Range | undefined;
  viewport: Range;
  onJump: (range: Range) => void;
}

const HEIGHT = 24;
const MIN_MARK_WIDTH = 2;
const SNAP_DISTANCE = 4;
const KEY_STEP = 0.02;

/** Each kind of mark has a band of its own, so that they differ by more than colour. */
const BANDS = {
  scope: [0, HEIGHT],
  distractor: [19, HEIGHT],
  mention: [19, HEIGHT],
  retrieved: [3, 18],
  evidence: [6, 18],
  hit: [0, 5],
} as const;

/** The whole context at a glance, drawn to the scale of its tokens. */
export function Strip({ scale, spans, hits, cut, focus, viewport, onJump }: StripProps) {
  const [width, measureWidth] = useWidth();
  const xOf = (offset: number) => scale.shareAt(offset) * width;

  const bands = useMemo(() => {
    const found = hits.starts.map((start) => ({ start, end: start + hits.length }));
    return Object.entries(BANDS).map(([kind, band]) => {
      const ranges = kind === 'hit' ? found : spans.filter((span) => span.kind === kind);
      return { kind, path: pathOf(ranges, band, scale, width) };
    });
  }, [spans, hits, scale, width]);

  const jumpTo = (share: number) => {
    const offset = scale.offsetAt(share);
    onJump({ start: offset, end: offset });
  };

  function onPointer(event: PointerEvent) {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;

    // In a long context one pixel is thousands of tokens, so a click beside evidence means it.
    const isNear = ({ kind, start }: Span) =>
      (kind === 'evidence' || kind === 'retrieved') && Math.abs(xOf(start) - x) <= SNAP_DISTANCE;
    const clicked = event.type === 'pointerdown' ? spans.find(isNear) : undefined;
    if (clicked) onJump(clicked);
    else jumpTo(x / width);
  }

  const middle = scale.shareAt((viewport.start + viewport.end) / 2);
  function onKeyDown({ key }: KeyboardEvent) {
    const share = { ArrowLeft: middle - KEY_STEP, ArrowRight: middle + KEY_STEP, Home: 0, End: 1 }[
      key
    ];
    if (share !== undefined) jumpTo(share);
  }

  const left = Math.min(xOf(viewport.start), width - 4);
  return (
    <div
      ref={measureWidth}
      className="strip fill"
      role="slider"
      aria-label="Place in the context"
      aria-valuenow={Math.round(middle * 100)}
      aria-valuetext={`Depth ${formatPercent(middle)}`}
      tabIndex={0}
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onKeyDown={onKeyDown}
    >
      <svg width={width} height={HEIGHT} aria-hidden>
        {bands.map(({ kind, path }) => (
          <path key={kind} className={kind} d={path} />
        ))}
        {cut && (
          <>
            <pattern
              id="hatching"
              width={6}
              height={6}
              patternUnits="userSpaceOnUse"
              patternTransform="rotate(45)"
            >
              <rect width={1.5} height={6} />
            </pattern>
            <path className="cut" d={pathOf([cut], BANDS.scope, scale, width)} />
          </>
        )}
        <rect
          className="viewport"
          x={left}
          y={0.5}
          width={Math.max(4, xOf(viewport.end) - left)}
          height={HEIGHT - 1}
        />
        {focus && <path className="pointer" d={`M${xOf(focus.start) + 1} 6l-4 -7h8z`} />}
      </svg>
    </div>
  );
}

/** One path for any number of ranges: those that touch on screen are drawn as one. */
function pathOf(
  ranges: Range[],
  [top, bottom]: readonly [number, number],
  scale: Scale,
  width: number,
) {
  const bars: { left: number; right: number }[] = [];
  for (const { start, end } of ranges) {
    const left = Math.min(scale.shareAt(start) * width, width - MIN_MARK_WIDTH);
    const right = Math.max(scale.shareAt(end) * width, left + MIN_MARK_WIDTH);
    const last = bars.at(-1);
    if (last && left <= last.right) last.right = Math.max(last.right, right);
    else bars.push({ left, right });
  }
  return bars.map(({ left, right }) => `M${left} ${top}H${right}V${bottom}H${left}z`).join('');
}
