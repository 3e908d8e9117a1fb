import { signal } from '@preact/signals';

/** A hidden tab has no frames, and should not leap ahead when it comes back. */
const LONGEST_TICK_MS = 250;

/** Calls back once a frame while it runs. */
export class Ticker {
  readonly running = signal(false);
  private request = 0;

  constructor(private readonly tick: (elapsedMs: number) => void) {}

  start(): void {
    if (this.running.peek()) return;
    this.running.value = true;
    let lastMs = performance.now();
    const frame = (): void => {
      this.request = requestAnimationFrame(frame);
      const nowMs = performance.now();
      this.tick(Math.min(LONGEST_TICK_MS, nowMs - lastMs));
      lastMs = nowMs;
    };
    this.request = requestAnimationFrame(frame);
  }

  stop(): void {
    cancelAnimationFrame(this.request);
    this.running.value = false;
  }
}
