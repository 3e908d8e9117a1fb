/** Tells when the GPU has done everything that it has been given so far. */
export class Fence {
  private sync: WebGLSync | null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly onPassed: () => void,
  ) {
    this.sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    this.pollSoon();
  }

  /** WebGL changes a fence's state only between tasks, and has no event for it. */
  poll(): void {
    const { gl, sync } = this;
    if (sync && gl.getSyncParameter(sync, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      this.pollSoon();
      return;
    }
    this.dispose();
    this.onPassed();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.gl.deleteSync(this.sync);
    this.sync = null;
  }

  private pollSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.poll(), 1);
  }
}

/** How long the GPU takes to finish what it has, and to say so. */
export function timeFence(gl: WebGL2RenderingContext): Promise<number> {
  const startMs = performance.now();
  return new Promise((resolve) => new Fence(gl, () => resolve(performance.now() - startMs)));
}
