import { overflowIn } from '../overflow';
import { lastingLimitIn, type Refusal } from './failure';

// Six waits outlast a limit that is counted by the minute. A server that is down needs no such patience.
const RETRIES_WHEN_LIMITED = 6;
const RETRIES_WHEN_FAILING = 3;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 15 * 60_000;

/** How long to wait before a refused request is sent again. Nothing if it should not be. */
export function waitAfter(refusal: Refusal, retriesSoFar: number): number | undefined {
  const { status = 0 } = refusal;
  const isLimited = status === 429 && !lastingLimitIn(refusal);
  if (!isLimited && status !== 408 && status < 500) return undefined;
  // Some servers answer 500 to a prompt that is too long, which it will be the next time too.
  if (overflowIn(refusal.detail)) return undefined;

  const asked = waitAskedIn(refusal);
  const retries = isLimited || asked !== undefined ? RETRIES_WHEN_LIMITED : RETRIES_WHEN_FAILING;
  if (retriesSoFar >= retries) return undefined;
  if (asked !== undefined) return asked <= LONGEST_WAIT_MS ? asked : undefined;

  // The jitter keeps concurrent requests from all coming back at once.
  return FIRST_WAIT_MS * 2 ** retriesSoFar * (1 + Math.random() / 4);
}

/** `Retry-After` is in seconds or a date. Gemini says it in the body. */
function waitAskedIn({ headers = {}, body = '' }: Refusal): number | undefined {
  const stated = headers['retry-after']?.trim() || /"retryDelay"\s*:\s*"([\d.]+)s"/.exec(body)?.[1];
  const waits = [
    Number(headers['retry-after-ms']),
    Number(stated) * 1000,
    Date.parse(stated ?? '') - Date.now(),
  ];
  const wait = waits.find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}
