import type { Bounds } from '../../engine/geometry/bounds.ts';
import type { PixelGrid } from '../../engine/geometry/viewport.ts';
import { createStorage } from './gpu-chunk.ts';

export type { PixelGrid };

export function sameGrid(a: PixelGrid, b: PixelGrid): boolean {
  return (Object.keys(a) as (keyof PixelGrid)[]).every((key) => a[key] === b[key]);
}

export function wholeOf({ widthPx, heightPx }: PixelGrid): Bounds {
  return { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx };
}

/** A world box in the grid's pixels, counted from the bottom left, and widened by a margin. */
export function worldBoxToPx(box: Bounds, grid: PixelGrid, marginPx = 0): Bounds {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx } = grid;
  return {
    minX: (box.minX - centerX) * pxPerUnit + widthPx / 2 - marginPx,
    minY: (box.minY - centerY) * pxPerUnit + heightPx / 2 - marginPx,
    maxX: (box.maxX - centerX) * pxPerUnit + widthPx / 2 + marginPx,
    maxY: (box.maxY - centerY) * pxPerUnit + heightPx / 2 + marginPx,
  };
}

/** Where one grid lies in the pixels of another. */
export function gridBoxIn(grid: PixelGrid, screen: PixelGrid): Bounds {
  const zoom = screen.pxPerUnit / grid.pxPerUnit;
  const x = (grid.centerX - screen.centerX) * screen.pxPerUnit + screen.widthPx / 2;
  const y = (grid.centerY - screen.centerY) * screen.pxPerUnit + screen.heightPx / 2;
  const [halfWidth, halfHeight] = [(grid.widthPx * zoom) / 2, (grid.heightPx * zoom) / 2];
  return { minX: x - halfWidth, minY: y - halfHeight, maxX: x + halfWidth, maxY: y + halfHeight };
}

/** An off-screen image with premultiplied alpha and no background. */
export interface Picture {
  texture: WebGLTexture;
  framebuffer: WebGLFramebuffer;
  widthPx: number;
  heightPx: number;
}

const MOST_SPARES = 3;

/** Hands out blank pictures, reusing old ones, since a small figure takes a new one every frame. */
export class PicturePool {
  bytes = 0;
  private readonly spares: Picture[] = [];

  constructor(private readonly gl: WebGL2RenderingContext) {}

  take({ widthPx, heightPx }: PixelGrid): Picture {
    const { gl } = this;
    const index = this.spares.findIndex((spare) => spare.widthPx === widthPx && spare.heightPx === heightPx);
    const picture = index >= 0 ? this.spares.splice(index, 1)[0] : this.create(widthPx, heightPx);
    gl.bindFramebuffer(gl.FRAMEBUFFER, picture.framebuffer);
    gl.clearColor(0, 0, 0, 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    return picture;
  }

  giveBack(picture: Picture): void {
    this.spares.push(picture);
    this.trim(MOST_SPARES);
  }

  trim(spares: number): void {
    for (const picture of this.spares.splice(0, Math.max(0, this.spares.length - spares))) {
      this.gl.deleteFramebuffer(picture.framebuffer);
      this.gl.deleteTexture(picture.texture);
      this.bytes -= picture.widthPx * picture.heightPx * 4;
    }
  }

  private create(widthPx: number, heightPx: number): Picture {
    const { gl } = this;
    const texture = createStorage(gl, gl.RGBA8, widthPx, heightPx);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    this.bytes += widthPx * heightPx * 4;
    return { texture, framebuffer, widthPx, heightPx };
  }
}
