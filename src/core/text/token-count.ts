const MULTIPLES: Record<string, number> = { '': 1, k: 1024, m: 1024 * 1024 };

/** Reads "2000", "32k" or "4M" as a positive count. K and M are binary, as in context lengths. */
export function parseTokenCount(text: string): number | undefined {
  const [, digits, suffix = ''] = /^([1-9]\d*)([km]?)$/.exec(text.trim().toLowerCase()) ?? [];
  return digits === undefined ? undefined : Number(digits) * (MULTIPLES[suffix] ?? 1);
}

/** As AgentLongBench names its folders: "32k", "4M", or the plain number. */
export function formatTokenCount(count: number): string {
  if (count % 2 ** 20 === 0) return `${count / 2 ** 20}M`;
  return count % 2 ** 10 === 0 ? `${count / 2 ** 10}k` : String(count);
}
