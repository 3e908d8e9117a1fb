import type { CanvasSize } from '../camera/view.ts';
import {
  type CanvasBox,
  canvasSizeOf,
  measureCanvas,
  setCanvasPixels,
  watchCanvasSize,
} from './canvas-size.ts';
import { timeFence } from './fence.ts';

/** Browsers restore a context that the system took, but one lost on purpose has to be asked for. */
const RESTORE_AFTER_MS = 500;
/** More pixels than this along a side do not show. */
const MOST_SIDE_PX = 8192;
/** What every WebGL2 device allows. */
const LEAST_SIDE_PX = 2048;

export class NoWebGl2Error extends Error {
  constructor() {
    super('Charnia needs WebGL2, which this browser lacks or has turned off.');
    this.name = 'NoWebGl2Error';
  }
}

export interface SurfaceEvents {
  /** The canvas has a new size, and is blank. */
  resized(): void;
  /** Everything on the GPU is gone. */
  lost(): void;
  /** There is a renderer, for the first time or again. `fenceMs` is how long a fence takes on an idle GPU. */
  ready(mostSidePx: number, fenceMs: number): void;
  failed(cause: string): void;
}

interface ProvokingVertex {
  FIRST_VERTEX_CONVENTION_WEBGL: GLenum;
  provokingVertexWEBGL(convention: GLenum): void;
}

/** The canvas and its GL context, through changes of size and losses of the context. */
export class Surface<Renderer extends { dispose(): void }> {
  size: CanvasSize;
  /** Null until the shaders are ready, and while the context is lost. */
  renderer: Renderer | null = null;
  private readonly gl: WebGL2RenderingContext;
  private mostSidePx = MOST_SIDE_PX;
  private observedPx: CanvasBox['devicePx'] | null = null;
  /** Counts up to disown a connection that is still being made. */
  private attempts = 0;
  private restoreTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    signal: AbortSignal,
    private readonly canvas: HTMLCanvasElement,
    private readonly openRenderer: (gl: WebGL2RenderingContext) => Promise<Renderer>,
    private readonly events: SurfaceEvents,
  ) {
    this.size = this.measure();
    setCanvasPixels(canvas, this.size);
    // The shaders smooth the lines themselves. A kept buffer lets a frame repaint only what has changed.
    const gl = canvas.getContext('webgl2', { antialias: false, depth: false, preserveDrawingBuffer: true });
    if (!gl) throw new NoWebGl2Error();
    this.gl = gl;
    void this.connect();
    const lossControl = gl.getExtension('WEBGL_lose_context');
    const onLost = (event: Event): void => {
      event.preventDefault();
      this.disconnect();
      events.lost();
      this.restoreTimer = setTimeout(() => lossControl?.restoreContext(), RESTORE_AFTER_MS);
    };
    const onRestored = (): void => {
      clearTimeout(this.restoreTimer);
      void this.connect();
    };
    canvas.addEventListener('webglcontextlost', onLost, { signal });
    canvas.addEventListener('webglcontextrestored', onRestored, { signal });
    watchCanvasSize(signal, canvas, (observedPx) => {
      this.observedPx = observedPx ?? this.observedPx;
      this.remeasure();
    });
  }

  remeasure(): void {
    const size = this.measure();
    if ((Object.keys(size) as (keyof CanvasSize)[]).every((key) => size[key] === this.size[key])) return;
    this.size = size;
    setCanvasPixels(this.canvas, size);
    this.events.resized();
  }

  dispose(): void {
    clearTimeout(this.restoreTimer);
    this.disconnect();
  }

  private measure(): CanvasSize {
    return canvasSizeOf(measureCanvas(this.canvas, this.observedPx), this.mostSidePx);
  }

  private async connect(): Promise<void> {
    const { gl } = this;
    const attempt = ++this.attempts;
    // A new canvas goes to the screen in the next frame, which would wait behind the shader compiler.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (attempt !== this.attempts) return;
    this.mostSidePx = mostSidePxOf(gl);
    // Any corner serves for our flat varyings, and WebGL's default one has to be emulated on Metal and Direct3D.
    const provoking: ProvokingVertex | null = gl.getExtension('WEBGL_provoking_vertex');
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    const renderer = await this.openRenderer(gl).catch((error: unknown) => {
      if (attempt === this.attempts && !gl.isContextLost()) this.events.failed(String(error));
    });
    if (!renderer) return;
    // The first fence waits for the shaders, and the second for nothing.
    await timeFence(gl);
    const fenceMs = await timeFence(gl);
    if (attempt !== this.attempts) return renderer.dispose();
    this.renderer = renderer;
    this.remeasure();
    this.events.ready(this.mostSidePx, fenceMs);
  }

  private disconnect(): void {
    this.attempts++;
    this.renderer?.dispose();
    this.renderer = null;
  }
}

function mostSidePxOf(gl: WebGL2RenderingContext): number {
  // A lost context answers null.
  const viewport: Iterable<number> = gl.getParameter(gl.MAX_VIEWPORT_DIMS) ?? [];
  const sides = [
    gl.getParameter(gl.MAX_TEXTURE_SIZE),
    gl.getParameter(gl.MAX_RENDERBUFFER_SIZE),
    ...viewport,
  ];
  return Math.max(LEAST_SIDE_PX, Math.min(MOST_SIDE_PX, ...sides));
}
