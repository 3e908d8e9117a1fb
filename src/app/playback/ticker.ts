import { signal } from '@preact/signals';

/** A hidden tab has no frames, and should not leap ahead when it comes back. */
const LONGEST_TICK_MS = 250;

/** Calls back once a frame while it runs. */
export class Ticker {
  readonly running = signal(false);
  readonly interrupted = signal(false);
  private request = 0;

  constructor(private readonly tick: (elapsedMs: number) => void) {}

  start(): void {
    this.interrupted.value = false;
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

  /** Stops, and remembers that it was running. */
  interrupt(): void {
    if (!this.running.peek()) return;
    this.stop();
    this.interrupted.value = true;
  }

  stop(): void {
    this.interrupted.value = false;
    cancelAnimationFrame(this.request);
    this.running.value = false;
  }
}
