import type { Range } from '../item';
import { isObject, type Json } from '../json';

// Official scorers are Python programs. These are the built-ins whose edge cases decide verdicts.

// eslint-disable-next-line no-control-regex -- Python counts the separators 1C to 1F as space.
const SPACE = /[^\S\ufeff]|[\x1c-\x1f\x85]/;

const DIGITS = String.raw`\d+(?:_\d+)*`;
const FLOAT = new RegExp(
  String.raw`^[+-]?(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?$`,
  'i',
);

/** `str.strip()` */
export function strip(text: string): string {
  const { start, end } = stripRange(text, { start: 0, end: text.length });
  return text.slice(start, end);
}

/** `str.strip()` on a range of a text. */
export function stripRange(text: string, { start, end }: Range): Range {
  while (start < end && SPACE.test(text.charAt(start))) start++;
  while (end > start && SPACE.test(text.charAt(end - 1))) end--;
  return { start, end };
}

/** `float()`, with `NaN` where Python raises. */
export function float(text: string): number {
  const literal = asciiDigits(strip(text));
  if (/^[+-]?inf(?:inity)?$/i.test(literal)) return literal.startsWith('-') ? -Infinity : Infinity;
  return FLOAT.test(literal) ? Number(literal.replaceAll('_', '')) : NaN;
}

/** Python reads the digits of every script. Unicode lays each set out as a run from 0 to 9. */
export function asciiDigits(text: string): string {
  return text.replace(/(?!\d)\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let zero = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
    return String((code - zero) % 10);
  });
}

/** `json.dumps(value, ensure_ascii=False)`, which puts a space after each comma and colon. */
export function dumps(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(dumps).join(', ')}]`;
  if (!isObject(value)) return JSON.stringify(value);

  const fields = Object.entries(value).map(([name, field]) => `${dumps(name)}: ${dumps(field)}`);
  return `{${fields.join(', ')}}`;
}

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const LITERAL = String.raw`${QUOTED}|[+-]?(?:\d+\.\d+|[1-9]\d*|0+)|True|False|None`;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '"': '"', "'": "'", '\\': '\\' };

/** `[str(x) for x in ast.literal_eval(text)]` for a flat list. Nothing where Python raises. */
export function literalList(text: string): string[] | undefined {
  if (!text.startsWith('[') || !text.endsWith(']')) return undefined;

  const inside = text.slice(1, -1).trim();
  const entries = [...inside.matchAll(new RegExp(String.raw`(${LITERAL})\s*(?:,\s*|$)`, 'gy'))];
  const consumed = entries.reduce((length, [entry]) => length + entry.length, 0);
  return consumed === inside.length ? entries.map(([, literal = '']) => str(literal)) : undefined;
}

function str(literal: string): string {
  if (!/^["']/.test(literal)) return literal.replace(/^\+|^0+(?=0$)/, '');

  return literal
    .slice(1, -1)
    .replace(/\\(?:u([\da-f]{4})|(.))/gi, (escape, code?: string, mark?: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[mark ?? ''] ?? escape),
    );
}
