import type { CanvasSize } from './camera/view.ts';
import { measureCanvas, setCanvasPixels, watchCanvasSize } from './canvas-size.ts';
import { Gpu, openContext } from './gl/gpu.ts';
import { Screen } from './screen.ts';

/** Browsers restore a context that the system took, but one lost on purpose has to be asked for. */
const RESTORE_AFTER_MS = 500;

export interface SurfaceEvents {
  resized(): void;
  /** Everything on the GPU is gone. */
  lost(): void;
  restored(): void;
}

/** The canvas and its GL context, through changes of size and losses of the context. */
export class Surface {
  size: CanvasSize;
  /** Null while the context is lost. */
  context: { gpu: Gpu; screen: Screen } | null = null;
  private readonly gl: WebGL2RenderingContext;
  private restoreTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    signal: AbortSignal,
    private readonly canvas: HTMLCanvasElement,
    events: SurfaceEvents,
  ) {
    this.size = measureCanvas(canvas);
    setCanvasPixels(canvas, this.size);
    this.gl = openContext(canvas);
    this.connect();
    const lossControl = this.gl.getExtension('WEBGL_lose_context');
    const onLost = (event: Event): void => {
      event.preventDefault();
      events.lost();
      this.disconnect();
      this.restoreTimer = setTimeout(() => lossControl?.restoreContext(), RESTORE_AFTER_MS);
    };
    const onRestored = (): void => {
      clearTimeout(this.restoreTimer);
      this.connect();
      events.restored();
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
    this.context?.screen.forget();
    return true;
  }

  dispose(): void {
    clearTimeout(this.restoreTimer);
    this.disconnect();
  }

  private connect(): void {
    const gpu = new Gpu(this.gl);
    this.context = { gpu, screen: new Screen(gpu) };
  }

  private disconnect(): void {
    this.context?.gpu.dispose();
    this.context = null;
  }
}
