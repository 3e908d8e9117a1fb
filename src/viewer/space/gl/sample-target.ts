import { samplesPerPxFor } from '../../../engine/space/shading.ts';
import type { PixelGrid } from '../../../engine/view/viewport.ts';
import { type RenderTarget, setFilter, type TargetPool } from '../../gl/render-target.ts';
import { createStorage } from '../../gl/textures.ts';

const DEPTH_BYTES = 4;

/** The colours and depths of a picture's samples, for as long as it is being drawn. */
export class SampleTarget {
  readonly samplesPerPx: number;
  readonly colors: RenderTarget;
  readonly depths: WebGLTexture;

  /** Depths are measured from `focus`, which is in world units. */
  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly pool: TargetPool,
    { widthPx, heightPx, pxPerCssPx }: PixelGrid,
    readonly focus: number,
  ) {
    const fitting = Math.floor(gl.getParameter(gl.MAX_TEXTURE_SIZE) / Math.max(widthPx, heightPx));
    this.samplesPerPx = Math.max(1, Math.min(fitting, samplesPerPxFor(pxPerCssPx)));
    this.colors = pool.create({
      widthPx: widthPx * this.samplesPerPx,
      heightPx: heightPx * this.samplesPerPx,
    });
    setFilter(gl, this.colors, gl.LINEAR);
    this.depths = createStorage(gl, gl.DEPTH_COMPONENT32F, this.colors.widthPx, this.colors.heightPx);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, this.depths, 0);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    pool.bytes += this.depthBytes;
  }

  dispose(): void {
    this.gl.deleteTexture(this.depths);
    this.pool.bytes -= this.depthBytes;
    this.pool.destroy(this.colors);
  }

  private get depthBytes(): number {
    return this.colors.widthPx * this.colors.heightPx * DEPTH_BYTES;
  }
}
