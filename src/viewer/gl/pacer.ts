/** How long the GPU may take over one slice: well within two frames, with room for the browser's own work. */
const SLICE_MS = 24;
/** The share of a slice that can go unnoticed in a frame of a gesture. */
const GESTURE_SHARE = 1 / 5;
const BUDGET = { first: 20_000, least: 1000, most: 50_000_000 };

/**
 * Sizes the slices of line drawing. GL calls return at once, so only a fence tells how long the GPU
 * took, and waiting for it keeps the queue short enough that input is never held up.
 */
export class Pacer {
  /** What one frame may draw, counted as `planChunk` counts. */
  budget = BUDGET.first;
  private fence: WebGLSync | null = null;
  private submittedAtMs = 0;
  private spent = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  get gestureBudget(): number {
    return this.budget * GESTURE_SHARE;
  }

  /** Whether the GPU is still at the last slice. */
  isBusy(): boolean {
    const { gl, fence } = this;
    if (!fence) return false;
    if (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) return true;
    const change = SLICE_MS / (performance.now() - this.submittedAtMs);
    // A part slice tells little: most of its time may have been overhead.
    if (change < 1 || this.spent > this.budget * 0.8) {
      const budget = this.budget * Math.max(0.6, Math.min(1.5, change));
      this.budget = Math.max(BUDGET.least, Math.min(BUDGET.most, budget));
    }
    this.dispose();
    return false;
  }

  /** Call at the end of a frame that began at `startMs` and drew lines worth `spent`. */
  submitted(spent: number, startMs: number): void {
    const { gl } = this;
    if (spent <= this.gestureBudget * 1.1) return;
    this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    this.submittedAtMs = startMs;
    this.spent = spent;
    const poll = (): void => {
      if (this.isBusy()) this.timer = setTimeout(poll, 1);
    };
    this.timer = setTimeout(poll, 1);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.gl.deleteSync(this.fence);
    this.fence = null;
  }
}
