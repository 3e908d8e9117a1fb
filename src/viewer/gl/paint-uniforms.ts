import { TABLE_SIZE } from '../../engine/paint/color-table.ts';
import type { Gradient } from '../../engine/paint/gradient.ts';
import type { Painter } from '../../engine/paint/painter.ts';
import { STYLE_LAYOUT } from '../../engine/view/line-style.ts';
import type { MarkChunk } from '../../engine/view/marks.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { Paint } from '../../language/system.ts';
import { createStorage } from './textures.ts';

export const STYLE_DEFINES = Object.entries(STYLE_LAYOUT)
  .map(([name, value]) => `#define ${name} ${value}u\n`)
  .join('');

/** The constants of `paint.glsl`. */
const PAINT_CODES: Record<Paint, number> = {
  path: 0,
  branch: 1,
  index: 2,
  vertical: 3,
  horizontal: 3,
  radial: 4,
};

/** What `paint.glsl` needs to know of a painter. */
export class PaintUniforms {
  private readonly colors: WebGLTexture;
  /** A table whose red is the shade itself, which lets the line shaders draw tiles. */
  private readonly shades: WebGLTexture;
  private painter: Painter | null = null;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.colors = createStorage(gl, gl.RGBA8, TABLE_SIZE, 1);
    this.shades = createStorage(gl, gl.RGBA8, TABLE_SIZE, 1);
  }

  forPicture(painter: Painter, grid: PixelGrid): object {
    this.load(painter);
    return {
      u_paint: PAINT_CODES[painter.style.paint],
      u_colors: this.colors,
      u_pxToShade: pxToShade(painter.gradientOn(grid)),
    };
  }

  /** For marks, whose gradient goes by the x and y of their own chunk. */
  forChunk(
    painter: Painter,
    { origin: [centerX, centerY], unit }: Pick<MarkChunk, 'origin' | 'unit'>,
  ): object {
    const grid = { centerX, centerY, pxPerUnit: 1 / unit, widthPx: 0, heightPx: 0, pxPerCssPx: 1 };
    return this.forPicture(painter, grid);
  }

  forTiles(painter: Painter): object {
    this.load(painter);
    const { paint } = painter.style;
    return {
      u_paint: PAINT_CODES[painter.gradient ? 'path' : paint],
      u_colors: paint === 'index' ? this.colors : this.shades,
    };
  }

  dispose(): void {
    this.gl.deleteTexture(this.colors);
    this.gl.deleteTexture(this.shades);
  }

  private load(painter: Painter): void {
    if (painter === this.painter) return;
    this.painter = painter;
    const { table } = painter;
    // A tile cannot know its shades, so its lines get the table's mean opacity.
    const alpha = table.reduce((sum, value, at) => (at % 4 === 3 ? sum + value : sum), 0) / TABLE_SIZE;
    const shades = table.map((_, at) => [((at / 4) * 255) / (TABLE_SIZE - 1), 0, 0, alpha][at % 4]);
    this.fill(this.colors, table);
    this.fill(this.shades, shades);
  }

  private fill(texture: WebGLTexture, table: Uint8ClampedArray): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, TABLE_SIZE, 1, gl.RGBA, gl.UNSIGNED_BYTE, table);
  }
}

function pxToShade(gradient: Gradient | null): number[] {
  return gradient ? [gradient.uPerX, gradient.vPerY, gradient.uAtZero, gradient.vAtZero] : [0, 0, 0, 0];
}
