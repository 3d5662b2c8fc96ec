import { useState } from 'react';

/** The same object for as long as each of its fields is the same. */
export function useStable<T extends Record<string, unknown>>(value: T): T {
  const [kept, setKept] = useState(value);
  if (Object.keys(value).every((name) => value[name] === kept[name])) return kept;

  setKept(value);
  return value;
}
