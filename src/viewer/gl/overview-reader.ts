import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { Overview } from '../status.ts';
import type { RenderTarget } from './render-target.ts';

/** Reads a small picture back from the GPU. */
export function readOverview(gl: WebGL2RenderingContext, target: RenderTarget, grid: PixelGrid): Overview {
  const { widthPx, heightPx, centerX, centerY, pxPerUnit } = grid;
  const bottomUp = new Uint8Array(widthPx * heightPx * 4);
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
  gl.readPixels(0, 0, widthPx, heightPx, gl.RGBA, gl.UNSIGNED_BYTE, bottomUp);
  const image = new ImageData(widthPx, heightPx);
  for (let row = 0; row < heightPx; row++) {
    for (let column = 0; column < widthPx; column++) {
      const from = (row * widthPx + column) * 4;
      const to = ((heightPx - 1 - row) * widthPx + column) * 4;
      const alpha = bottomUp[from + 3];
      if (alpha === 0) continue;
      for (let channel = 0; channel < 3; channel++)
        image.data[to + channel] = (bottomUp[from + channel] * 255) / alpha;
      image.data[to + 3] = alpha;
    }
  }
  const [halfWidth, halfHeight] = [widthPx / 2 / pxPerUnit, heightPx / 2 / pxPerUnit];
  return {
    image,
    bounds: {
      minX: centerX - halfWidth,
      minY: centerY - halfHeight,
      maxX: centerX + halfWidth,
      maxY: centerY + halfHeight,
    },
  };
}
