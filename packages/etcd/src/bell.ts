/** Wakes those who are waiting at the time. */
export class Bell {
  private readonly waiting = new Set<() => void>();

  wait(atMostMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        resolve();
      };
      const timer = atMostMs === undefined ? undefined : setTimeout(wake, Math.max(0, atMostMs));
      this.waiting.add(wake);
    });
  }

  ring(): void {
    for (const wake of this.waiting) wake();
  }
}
