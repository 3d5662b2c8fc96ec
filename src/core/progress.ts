/** How the caller of long work follows it and stops it. */
export interface Progress {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Awaited between steps, so that more urgent work can go first. */
  giveWay?: () => Promise<void> | undefined;
}
