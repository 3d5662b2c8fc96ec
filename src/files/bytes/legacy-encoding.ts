import { isUtf8 } from 'node:buffer';
import { InputError } from '../../core';

/** How to read text that is not UTF-8, and where to note a guess. */
export interface Decoding {
  /** The code page that the user has named. */
  encoding?: string;
  notes?: Set<string>;
}

export const HOW_TO_NAME_ENCODING = 'name its code page with --encoding or needlepoint.encoding';

/** Some of the commonest characters, old and new. Other text read as GB18030 has next to none. */
const COMMON_CHINESE = /[的一是不了之人有在他曰，。]/g;
const MIN_COMMON_SHARE = 0.03;
/** In a Western text, letters outside ASCII seldom stand side by side. */
const MAX_CLUSTERED_SHARE = 0.4;

/** The code page in which to read some bytes: the user's, or else a guess, which is noted. Nothing for UTF-8. */
export function legacyEncodingOf(bytes: Buffer, { encoding, notes }: Decoding): string | undefined {
  // The last character may have been cut in two.
  if (
    [0, 1, 2, 3].some(
      (less) =>
        isUtf8(bytes.subarray(0, bytes.length - less)) && (less === 0 || bytes.length > 1 << 16),
    )
  )
    return undefined;

  if (encoding) return checkEncoding(encoding);

  const guess = detectLegacyEncoding(bytes);
  if (guess)
    notes?.add(
      `Read as ${guess}, which is a guess. If letters look wrong, ${HOW_TO_NAME_ENCODING}.`,
    );
  return guess;
}

export function checkEncoding(name: string): string {
  try {
    return new TextDecoder(name.replace(/^cp(?=125)/, 'windows-')).encoding;
  } catch {
    throw new InputError(
      `"${name}" is not a code page. Give one such as windows-1251, shift_jis, euc-kr, big5 or gbk.`,
    );
  }
}

/** Streamed, since some versions of Node otherwise read windows-1252 as Latin-1. */
export function decode(bytes: Buffer, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The encoding of bytes that are not UTF-8. Nothing for damaged UTF-8, or for one that we cannot tell. */
function detectLegacyEncoding(bytes: Buffer): string | undefined {
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const asUtf8 = bytes.toString();
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) >= count(asUtf8, /\ufffd/g)) return undefined;

  const asChinese = new TextDecoder('gb18030').decode(bytes);
  const foreign = count(asChinese, /[^\0-\x7f]/g);
  const isSound = count(asChinese, /\ufffd/g) <= 1 + foreign / 1000;
  if (isSound && count(asChinese, COMMON_CHINESE) > foreign * MIN_COMMON_SHARE) return 'gb18030';

  const raw = bytes.toString('latin1');
  const clustered = count(raw, /[\x80-\xff](?=[\x80-\xff])/g) / count(raw, /[\x80-\xff]/g);
  return clustered < MAX_CLUSTERED_SHARE ? 'windows-1252' : undefined;
}

/** The text of one record. A script on Windows writes JSON in the system's code page, perhaps from the millionth line on. */
export function textOfRecord(bytes: Buffer, decoding: Decoding): string | undefined {
  if (isUtf8(bytes)) return bytes.toString();
  const encoding = legacyEncodingOf(bytes, decoding);
  return encoding && decode(bytes, encoding);
}
