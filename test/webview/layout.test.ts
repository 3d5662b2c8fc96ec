import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Layout } from '../../webview/context/text/layout';

const longText = fc
  .array(fc.tuple(fc.constantFrom('Word. ', '🙂', 'x', '\r\n', 'a b'), fc.nat(9000)), {
    minLength: 1,
    maxLength: 5,
  })
  .map((runs) => runs.map(([unit, times]) => unit.repeat(times)).join(''));

it('breaks long lines between characters, and maps every range to the same text and back', () => {
  fc.assert(
    fc.property(longText, fc.nat(), fc.nat(), (text, a, b) => {
      const layout = new Layout(text);
      const [start, end] = [a, b].map((offset) => offset % (text.length + 1)).sort((x, y) => x - y);
      const { from, to } = layout.toDocument({ start, end });
      const shown = layout.lines.join('\n').slice(from, to);

      expect(layout.lines.every((line) => line.length <= 10_000 && line.isWellFormed())).toBe(true);
      expect(shown.replaceAll('\n', '')).toBe(text.slice(start, end).replaceAll('\n', ''));
      expect([layout.toText(from), layout.toText(to)]).toEqual([start, end]);
    }),
  );
});
