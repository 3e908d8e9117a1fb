import type { Bounds } from '../../engine/view/bounds.ts';
import type { DensityImage } from '../../engine/view/density-image.ts';
import { BYTES_PER_PX, type Size } from '../geometry/grid.ts';
import { Spares } from '../geometry/spares.ts';
import { createStorage } from './textures.ts';

/** An off-screen image with premultiplied alpha and no background. */
export interface RenderTarget extends Size {
  texture: WebGLTexture;
  framebuffer: WebGLFramebuffer;
}

/** Hands out blank render targets, and keeps those that come back, as far as the budget has room for them. */
export class TargetPool {
  bytes = 0;
  budgetBytes = 0;
  private readonly spares = new Spares<RenderTarget>((target) => this.destroy(target));

  constructor(private readonly gl: WebGL2RenderingContext) {}

  take(size: Size): RenderTarget {
    const spare = this.spares.take(size);
    if (spare) clear(this.gl, spare);
    return spare ?? this.create(size);
  }

  giveBack(target: RenderTarget): void {
    this.spares.add(target);
  }

  dropSpares(): void {
    this.spares.trim(0);
  }

  /** WebGL starts it blank. */
  create({ widthPx, heightPx }: Size): RenderTarget {
    const { gl, spares } = this;
    this.bytes += widthPx * heightPx * BYTES_PER_PX;
    spares.trim(this.budgetBytes - (this.bytes - spares.bytes));
    const texture = createStorage(gl, gl.RGBA8, widthPx, heightPx);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    return { texture, framebuffer, widthPx, heightPx };
  }

  destroy({ framebuffer, texture, widthPx, heightPx }: RenderTarget): void {
    this.gl.deleteFramebuffer(framebuffer);
    this.gl.deleteTexture(texture);
    this.bytes -= widthPx * heightPx * BYTES_PER_PX;
  }
}

export function clear(gl: WebGL2RenderingContext, { framebuffer }: RenderTarget): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.clearColor(0, 0, 0, 0);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

/** Makes what is drawn next go over what the target holds, in its bottom left `size`. */
export function drawOver(gl: WebGL2RenderingContext, { framebuffer }: RenderTarget, size: Size): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.viewport(0, 0, size.widthPx, size.heightPx);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
}

/** Keeps drawing and clearing inside a box of whole pixels. */
export function within(
  gl: WebGL2RenderingContext,
  { minX, minY, maxX, maxY }: Bounds,
  draw: () => void,
): void {
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(minX, minY, maxX - minX, maxY - minY);
  draw();
  gl.disable(gl.SCISSOR_TEST);
}

/** Copies `from` to a box of its own size, as far as that lies within `to`. */
export function copy(gl: WebGL2RenderingContext, from: RenderTarget, to: RenderTarget, boxPx: Bounds): void {
  const [x, y] = [Math.max(0, boxPx.minX), Math.max(0, boxPx.minY)];
  const [width, height] = [Math.min(to.widthPx, boxPx.maxX) - x, Math.min(to.heightPx, boxPx.maxY) - y];
  if (width <= 0 || height <= 0) return;
  gl.bindFramebuffer(gl.FRAMEBUFFER, from.framebuffer);
  gl.bindTexture(gl.TEXTURE_2D, to.texture);
  gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, x, y, x - boxPx.minX, y - boxPx.minY, width, height);
}

export function paste(gl: WebGL2RenderingContext, { boxPx, pixels }: DensityImage, to: RenderTarget): void {
  const { minX, minY, maxX, maxY } = boxPx;
  gl.bindTexture(gl.TEXTURE_2D, to.texture);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, minX, minY, maxX - minX, maxY - minY, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
}

export function setFilter(gl: WebGL2RenderingContext, { texture }: RenderTarget, filter: GLenum): void {
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
}
