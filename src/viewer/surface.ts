import type { CanvasSize } from './camera/view.ts';
import { measureCanvas, setCanvasPixels, watchCanvasSize } from './canvas-size.ts';
import { Easel } from './easel.ts';
import { Gpu, openContext } from './gl/gpu.ts';

/** Browsers restore a context that the system took, but one lost on purpose has to be asked for. */
const RESTORE_AFTER_MS = 500;

export interface SurfaceEvents {
  resized(): void;
  /** Everything on the GPU is gone. */
  lost(): void;
  /** There is a context to draw with, for the first time or again. */
  ready(): void;
  failed(cause: string): void;
}

/** The canvas and its GL context, through changes of size and losses of the context. */
export class Surface {
  size: CanvasSize;
  /** Null until the shaders are ready, and while the context is lost. */
  easel: Easel | null = null;
  private readonly gl: WebGL2RenderingContext;
  /** Counts up to disown a connection that is still being made. */
  private attempts = 0;
  private restoreTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    signal: AbortSignal,
    private readonly canvas: HTMLCanvasElement,
    private readonly events: SurfaceEvents,
  ) {
    this.size = measureCanvas(canvas);
    setCanvasPixels(canvas, this.size);
    this.gl = openContext(canvas);
    void this.connect();
    const lossControl = this.gl.getExtension('WEBGL_lose_context');
    const onLost = (event: Event): void => {
      event.preventDefault();
      events.lost();
      this.disconnect();
      this.restoreTimer = setTimeout(() => lossControl?.restoreContext(), RESTORE_AFTER_MS);
    };
    const onRestored = (): void => {
      clearTimeout(this.restoreTimer);
      void this.connect();
    };
    canvas.addEventListener('webglcontextlost', onLost, { signal });
    canvas.addEventListener('webglcontextrestored', onRestored, { signal });
    watchCanvasSize(signal, canvas, () => {
      if (this.remeasure()) events.resized();
    });
  }

  /** Whether the size has changed. If so, the canvas is blank until the next frame. */
  remeasure(): boolean {
    const size = measureCanvas(this.canvas);
    if ((Object.keys(size) as (keyof CanvasSize)[]).every((key) => size[key] === this.size[key]))
      return false;
    this.size = size;
    setCanvasPixels(this.canvas, size);
    this.easel?.screen.forget();
    return true;
  }

  dispose(): void {
    clearTimeout(this.restoreTimer);
    this.disconnect();
  }

  private async connect(): Promise<void> {
    const attempt = ++this.attempts;
    // A new canvas goes to the screen in the next frame, which would wait behind the shader compiler.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (attempt !== this.attempts) return;
    try {
      const gpu = await Gpu.open(this.gl);
      if (attempt !== this.attempts) return gpu.dispose();
      this.easel = new Easel(gpu);
    } catch (error) {
      if (attempt === this.attempts && !this.gl.isContextLost()) this.events.failed(String(error));
      return;
    }
    this.events.ready();
  }

  private disconnect(): void {
    this.attempts++;
    this.easel?.gpu.dispose();
    this.easel = null;
  }
}
