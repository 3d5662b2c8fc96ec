import { merge, type Merges } from './merge';
import type { Scheme } from './scheme';

/**
 * Encodes pieces by their UTF-8 bytes. `ids` spells a token's bytes one to a character. With
 * `takesWhole`, a piece that is a token is not merged at all.
 */
export function byBytePairs(
  ids: Map<string, number>,
  merges: Merges,
  takesWhole: boolean,
): Scheme['encode'] {
  const idsOfBytes = Array.from(
    { length: 256 },
    (_, byte) => ids.get(String.fromCharCode(byte)) ?? -1,
  );

  return (piece) => {
    const isAscii = Buffer.byteLength(piece) === piece.length;
    const bytes = isAscii ? piece : Buffer.from(piece).toString('latin1');
    const whole = takesWhole ? ids.get(bytes) : undefined;
    if (whole !== undefined) return { ids: [whole], starts: [0] };

    const units: number[] = [];
    for (let at = 0; at < bytes.length; at++) units.push(idsOfBytes[bytes.charCodeAt(at)] ?? -1);
    const tokens = merge(units, merges);
    return isAscii ? tokens : { ids: tokens.ids, starts: toUtf16Offsets(bytes, tokens.starts) };
  };
}

function toUtf16Offsets(bytes: string, byteOffsets: number[]): number[] {
  let byte = 0;
  let unit = 0;
  return byteOffsets.map((target) => {
    for (;;) {
      const lead = bytes.charCodeAt(byte);
      const width = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      if (byte + width > target) return unit;
      byte += width;
      unit += width === 4 ? 2 : 1;
    }
  });
}
