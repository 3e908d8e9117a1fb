/** Tells when the GPU has done everything that it has been given so far. */
export class Fence {
  private sync: WebGLSync | null;
  private timer: ReturnType<typeof setTimeout>;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    onPassed: () => void,
  ) {
    this.sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    // WebGL changes a fence's state only between tasks, and has no event for it.
    const poll = (): void => {
      if (this.sync && gl.getSyncParameter(this.sync, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        this.timer = setTimeout(poll, 1);
        return;
      }
      this.dispose();
      onPassed();
    };
    this.timer = setTimeout(poll, 1);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.gl.deleteSync(this.sync);
    this.sync = null;
  }
}
