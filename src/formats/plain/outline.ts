import { isObject, without, type Block, type Json, type JsonObject } from '../../core';

const LINE_LENGTH = 80;

/**
 * Any JSON value as blocks to read: a line for each short field, a heading and unescaped text for
 * each long one, and a role heading for each chat message. Nothing is left out.
 */
export function outline(value: Json, path = ''): Block[] {
  if (typeof value === 'string') return [textBlock(path, value)];
  if (fitsOneLine(value)) return [lineBlock(path, JSON.stringify(value))];
  if (Array.isArray(value)) return value.flatMap((entry, at) => outline(entry, `${path}[${at}]`));
  return isObject(value) ? outlineObject(value, path) : [];
}

function outlineObject(object: JsonObject, path: string): Block[] {
  const { role, content } = object;
  if (typeof role === 'string' && typeof content === 'string') {
    const label = path ? `${path} · ${role}` : role;
    return [
      headedBlock(label, content),
      ...outlineObject(without(object, ['role', 'content']), path),
    ];
  }

  return Object.entries(object).flatMap(([name, field]) =>
    outline(field, path ? `${path}.${name}` : name),
  );
}

function fitsOneLine(value: Json): boolean {
  if (isObject(value)) return Object.keys(value).length === 0;
  if (!Array.isArray(value)) return true;
  return value.every((entry) => (typeof entry === 'string' ? isShort(entry) : isScalar(entry)));
}

function isScalar(value: Json): boolean {
  return typeof value !== 'object' || value === null;
}

function isShort(text: string): boolean {
  return text.length <= LINE_LENGTH && !text.includes('\n');
}

function textBlock(path: string, text: string): Block {
  return isShort(text) || path === '' ? lineBlock(path, text) : headedBlock(path, text);
}

function lineBlock(label: string, content: string): Block {
  return { label, heading: label ? `${label}: ` : '', content };
}

function headedBlock(label: string, content: string): Block {
  return { label, heading: `${label}:\n`, content: `${content}\n` };
}
