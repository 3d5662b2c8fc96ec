import { useEffect, useState } from 'react';
import { recall, remember } from './channel';

const REST_MS = 250;
const resumed = new Set<string>();

/**
 * Keeps a scroll position through a reload of the window. It gives back the last one once, and only
 * if `subject` still names what was on show.
 */
export function useResumed(
  key: string | undefined,
  subject: string,
  position: number,
): number | undefined {
  const [last] = useState(() =>
    key && !resumed.has(key) && recall(`${key}Of`) === subject ? recall(key) : undefined,
  );

  useEffect(() => {
    if (!key) return undefined;
    resumed.add(key);
    const timer = setTimeout(() => {
      remember(key, position);
      remember(`${key}Of`, subject);
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [key, subject, position]);
  return typeof last === 'number' ? last : undefined;
}
