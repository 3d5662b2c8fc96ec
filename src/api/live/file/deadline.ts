/** A timer that merges requests: it fires once, at the earliest deadline asked for. */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private due = Infinity;

  constructor(private readonly act: () => void) {}

  within(delay: number): void {
    const due = performance.now() + delay;
    if (this.due <= due) return;

    clearTimeout(this.timer);
    this.due = due;
    this.timer = setTimeout(() => {
      this.due = Infinity;
      this.act();
    }, delay);
  }
}
