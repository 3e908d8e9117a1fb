import { Compositor } from './compositor.ts';
import { LineRenderer } from './line-renderer.ts';
import { Pacer } from './pacer.ts';
import { PicturePool } from './picture.ts';

export class NoWebGl2Error extends Error {
  constructor() {
    super('Charnia needs WebGL2, which this browser lacks or has turned off.');
    this.name = 'NoWebGl2Error';
  }
}

export function openContext(canvas: HTMLCanvasElement): WebGL2RenderingContext {
  // The shaders smooth the lines themselves. A kept buffer lets a frame repaint only what has changed.
  const gl = canvas.getContext('webgl2', { antialias: false, depth: false, preserveDrawingBuffer: true });
  if (!gl) throw new NoWebGl2Error();
  return gl;
}

/** Everything that lives in one GL context, and is lost with it. */
export class Gpu {
  readonly lines: LineRenderer;
  readonly compositor: Compositor;
  readonly pictures: PicturePool;
  readonly pacer: Pacer;
  geometryBytes = 0;

  constructor(readonly gl: WebGL2RenderingContext) {
    this.lines = new LineRenderer(gl);
    this.compositor = new Compositor(gl);
    this.pictures = new PicturePool(gl);
    this.pacer = new Pacer(gl);
  }

  dispose(): void {
    this.lines.dispose();
    this.compositor.dispose();
    this.pictures.trim(0);
    this.pacer.dispose();
  }
}
