import { useEffect, useRef, useState } from 'react';

/** Longer than a held key takes to repeat. */
const REST_MS = 110;

/** A value that follows a single change at once, but a quick series of them only when it ends. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  const lastChange = useRef(-Infinity);

  useEffect(() => {
    const isInSeries = performance.now() - lastChange.current < REST_MS;
    lastChange.current = performance.now();
    const timer = setTimeout(() => setSettled(value), isInSeries ? REST_MS : 0);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
