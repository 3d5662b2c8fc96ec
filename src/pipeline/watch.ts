/** Long work reports how far it is, from 0 to 1, and stops when the signal is aborted. */
export interface Watch {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
  /** Awaited between steps, so that more urgent work can go first. */
  giveWay?: () => Promise<void> | undefined;
}
