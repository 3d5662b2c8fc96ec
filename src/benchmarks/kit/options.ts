import { InputError, parseTokenCount } from '../../core';
import type { GeneratorOption, OptionValues } from './generation';

/** One kind of value that a user can type. */
export interface ValueKind<T> {
  expected: string;
  read(text: string): T | undefined;
}

const MAX_LENGTH = 16 * 1024 * 1024;

export const LENGTH: ValueKind<number> = {
  expected: 'a count of tokens up to 16M, such as 128k',
  read: (text) => [parseTokenCount(text)].find((length) => length && length <= MAX_LENGTH),
};

/** Typed in percent, and read as a share. */
export const DEPTH: ValueKind<number> = {
  expected: 'a percentage from 0 to 100',
  read: (text) =>
    /^\d+(?:\.\d+)?%?$/.test(text) && parseFloat(text) <= 100 ? parseFloat(text) / 100 : undefined,
};

export const PROBABILITY: ValueKind<number> = {
  expected: 'a number from 0 to 1',
  read: (text) => (/^\d*\.?\d+$/.test(text) && Number(text) <= 1 ? Number(text) : undefined),
};

export const TEXT: ValueKind<string> = { expected: 'given', read: (text) => text || undefined };

export function wholeNumber(least: number): ValueKind<number> {
  return {
    expected: `a whole number, ${least} or more`,
    read: (text) => (/^\d{1,15}$/.test(text) && Number(text) >= least ? Number(text) : undefined),
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): ValueKind<T> {
  return {
    expected: `one of ${choices.join(', ')}`,
    read: (text) => choices.find((choice) => choice === text.toLowerCase()),
  };
}

export function readValue<T>(name: string, text: string, kind: ValueKind<T>): T {
  const value = kind.read(text.trim());
  if (value !== undefined) return value;
  if (text.trim() === '') throw new InputError(`The ${name} must be ${kind.expected}.`);
  throw new InputError(`The ${name} cannot be "${text}". It must be ${kind.expected}.`);
}

export function readList<T>(name: string, text: string, kind: ValueKind<T>): T[] {
  return text.split(',').map((entry) => readValue(name, entry, kind));
}

/** A generator's options, read by name. A list loses its repeats. */
export function optionsOf(values: OptionValues) {
  return {
    one: <T>(name: string, kind: ValueKind<T>) => readValue(name, values[name] ?? '', kind),
    list: <T>(name: string, kind: ValueKind<T>) => [
      ...new Set(readList(name, values[name] ?? '', kind)),
    ],
  };
}

export function lengthOption(preset: string): GeneratorOption {
  return { name: 'length', description: 'lengths in tokens, such as 32k,128k,4M', default: preset };
}

export function countOption(preset: number, of: string): GeneratorOption {
  return { name: 'count', description: of, default: String(preset) };
}
