import { Compositor } from './compositor.ts';
import { LineRenderer } from './line-renderer.ts';
import { Pacer } from './pacer.ts';
import { PicturePool } from './picture.ts';
import { warmUp } from './warm-up.ts';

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

interface ProvokingVertex {
  FIRST_VERTEX_CONVENTION_WEBGL: GLenum;
  provokingVertexWEBGL(convention: GLenum): void;
}

/** Everything that lives in one GL context, and is lost with it. */
export class Gpu {
  readonly pictures: PicturePool;
  readonly pacer: Pacer;
  geometryBytes = 0;

  static async open(gl: WebGL2RenderingContext): Promise<Gpu> {
    // Any corner serves for our flat varyings, and WebGL's default one has to be emulated on Metal and Direct3D.
    const provoking: ProvokingVertex | null = gl.getExtension('WEBGL_provoking_vertex');
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    const gpu = new Gpu(gl, ...(await Promise.all([LineRenderer.open(gl), Compositor.open(gl)])));
    await warmUp(gpu);
    return gpu;
  }

  private constructor(
    readonly gl: WebGL2RenderingContext,
    readonly lines: LineRenderer,
    readonly compositor: Compositor,
  ) {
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
