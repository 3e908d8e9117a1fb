import { type ProgramInfo, setUniforms } from 'twgl.js';
import fragmentShader from '../../../shaders/line.frag.glsl?raw';
import vertexShader from '../../../shaders/line.vert.glsl?raw';
import paintShader from '../../../shaders/paint.glsl?raw';
import { centerOf, extentOf } from '../../engine/geometry/bounds.ts';
import { TABLE_SIZE } from '../../engine/paint/color-table.ts';
import { type Painter, WIDTH_RANGE_CSS_PX } from '../../engine/paint/painter.ts';
import type { Paint } from '../../language/system.ts';
import type { Layer } from './compositor.ts';
import { createStorage, type GpuChunk } from './gpu-chunk.ts';
import type { PixelGrid } from './picture.ts';
import { compileProgram } from './program.ts';

/** The constants of `paint.glsl`. */
const PAINT_CODES: Record<Paint, number> = {
  path: 0,
  branch: 1,
  index: 2,
  vertical: 3,
  horizontal: 3,
  radial: 4,
};

/** How lines are coloured. */
export interface Look {
  painter: Painter;
  /** The path position at which the gradient ends. */
  pathLength: number;
}

export interface LineRange {
  chunk: GpuChunk;
  first: number;
  count: number;
  sprites: boolean;
  joined: number;
}

/** Draws round-ended, anti-aliased lines into a picture. */
export class LineRenderer {
  private readonly colors: WebGLTexture;
  /** A sampler needs a texture of its own type even when it is not read. */
  private readonly noStyles: WebGLTexture;
  private colorsOf: Painter | null = null;

  static async open(gl: WebGL2RenderingContext): Promise<LineRenderer> {
    const compile = (variant: string): Promise<ProgramInfo> =>
      compileProgram(gl, variant + paintShader + vertexShader, variant + paintShader + fragmentShader);
    return new LineRenderer(gl, ...(await Promise.all([compile('#define SPRITES\n'), compile('')])));
  }

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly spriteProgram: ProgramInfo,
    private readonly quadProgram: ProgramInfo,
  ) {
    this.colors = createStorage(gl, gl.RGBA8, TABLE_SIZE, 1);
    this.noStyles = createStorage(gl, gl.R32UI, 1, 1);
  }

  draw({ picture, grid }: Layer, { painter, pathLength }: Look, ranges: LineRange[]): void {
    const { gl } = this;
    if (painter !== this.colorsOf) {
      gl.bindTexture(gl.TEXTURE_2D, this.colors);
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, TABLE_SIZE, 1, gl.RGBA, gl.UNSIGNED_BYTE, painter.table);
      this.colorsOf = painter;
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, picture.framebuffer);
    gl.viewport(0, 0, grid.widthPx, grid.heightPx);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);

    let current: ProgramInfo | null = null;
    for (const { chunk, first, count, sprites, joined } of ranges) {
      const program = sprites ? this.spriteProgram : this.quadProgram;
      if (program !== current) {
        gl.useProgram(program.program);
        setUniforms(program, { u_colors: this.colors, ...paintUniforms(painter, grid) });
        current = program;
      }
      setUniforms(program, {
        ...this.chunkUniforms(chunk, grid, pathLength),
        u_range: [first, first + count, joined],
      });
      if (sprites) gl.drawArrays(gl.POINTS, 0, Math.ceil(count / joined));
      else gl.drawArrays(gl.TRIANGLES, first * 6, count * 6);
    }
  }

  dispose(): void {
    this.gl.deleteTexture(this.colors);
    this.gl.deleteTexture(this.noStyles);
    for (const info of [this.spriteProgram, this.quadProgram]) this.gl.deleteProgram(info.program);
  }

  private chunkUniforms(chunk: GpuChunk, grid: PixelGrid, pathLength: number): object {
    const { styles, pathFractionTexture } = chunk;
    const hasStyles = typeof styles !== 'number';
    return {
      u_points: chunk.points,
      u_pointsPerLine: chunk.stride / 2,
      u_meanLengthPx: (chunk.totalLength / chunk.count) * grid.pxPerUnit,
      u_styles: hasStyles ? styles : this.noStyles,
      u_hasStyles: hasStyles,
      u_commonStyle: hasStyles ? 0 : styles,
      u_pathFractions: pathFractionTexture ?? chunk.points,
      u_hasPathFractions: pathFractionTexture !== null,
      u_lineToPath: [chunk.pathStart / pathLength, (pathFractionTexture ? chunk.pathLength : 1) / pathLength],
      // Composed here in doubles; what is left for the GPU is small enough for singles.
      u_chunkToPx: [
        chunk.unit * grid.pxPerUnit,
        (chunk.originX - grid.centerX) * grid.pxPerUnit + grid.widthPx / 2,
        (chunk.originY - grid.centerY) * grid.pxPerUnit + grid.heightPx / 2,
      ],
    };
  }
}

function paintUniforms(painter: Painter, grid: PixelGrid): object {
  const { pxPerCssPx } = grid;
  return {
    u_paint: PAINT_CODES[painter.style.paint],
    u_pxToShade: pxToShade(painter, grid),
    u_sizePx: [grid.widthPx, grid.heightPx],
    u_pxPerCssPx: pxPerCssPx,
    u_shadePerBranch: 1 / painter.deepestBranch,
    u_paletteSize: painter.style.colors.length,
    u_widthPx: painter.widthTerms(pxPerCssPx),
    u_widthRangePx: [WIDTH_RANGE_CSS_PX.least * pxPerCssPx, WIDTH_RANGE_CSS_PX.most * pxPerCssPx],
  };
}

function pxToShade({ style, bounds }: Painter, grid: PixelGrid): number[] {
  const radial = style.paint === 'radial';
  const [zeroX, zeroY] = radial ? centerOf(bounds) : [bounds.minX, bounds.minY];
  const spread = (paint: Paint, size: number): number =>
    1 / ((radial ? extentOf(bounds) / 2 : style.paint === paint ? size : 0) || Infinity);
  const perUnitX = spread('horizontal', bounds.maxX - bounds.minX);
  const perUnitY = spread('vertical', bounds.maxY - bounds.minY);
  return [
    perUnitX / grid.pxPerUnit,
    perUnitY / grid.pxPerUnit,
    (grid.centerX - zeroX - grid.widthPx / 2 / grid.pxPerUnit) * perUnitX,
    (grid.centerY - zeroY - grid.heightPx / 2 / grid.pxPerUnit) * perUnitY,
  ];
}
