import { Fence } from './fence.ts';

/** How long the GPU may take over one slice of line drawing. */
export const SLICE_MS = {
  /** In a frame of a gesture, where it must go unnoticed. */
  gesture: 8,
  /** In a frame that also shows the result, which may have to wait for it. */
  frame: 12,
  /** Where nothing waits, or where a dragged control wants whole pictures more than frames. */
  long: 36,
};

const LATE_FENCE_MS = 30;

/** What a millisecond buys, counted as `planChunk` counts. It starts at what software rendering manages. */
const COST_PER_MS = { first: 800, least: 50, most: 2_000_000 };

/**
 * Sizes the slices of line drawing. GL calls return at once, so only a fence tells how long the GPU
 * took, and waiting for it keeps the queue short enough that input is never held up.
 */
export class Pacer {
  private costPerMs = COST_PER_MS.first;
  private fence: Fence | null = null;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Whether the GPU is still at the last slice. */
  get busy(): boolean {
    return this.fence !== null;
  }

  costOf(sliceMs: number): number {
    return this.costPerMs * sliceMs;
  }

  /** Call after drawing lines worth `spent` in a slice of `sliceMs`. `onIdle` hears when the GPU is free again. */
  submitted(spent: number, sliceMs: number, onIdle: () => void): void {
    if (spent <= this.costOf(SLICE_MS.gesture) * 1.1) return;
    const startMs = performance.now();
    const wasFull = spent > this.costOf(sliceMs) * 0.8;
    this.fence = new Fence(this.gl, () => {
      this.fence = null;
      // A fence may be seen a whole frame late, so only a longer wait than that proves the GPU slow.
      const change = Math.max(sliceMs, LATE_FENCE_MS) / (performance.now() - startMs);
      // A part slice tells little: most of its time may have been overhead.
      if (change < 1 || wasFull) {
        const costPerMs = this.costPerMs * Math.max(0.7, Math.min(change > 2 ? 2 : 1.25, change));
        this.costPerMs = Math.max(COST_PER_MS.least, Math.min(COST_PER_MS.most, costPerMs));
      }
      onIdle();
    });
  }

  dispose(): void {
    this.fence?.dispose();
  }
}
