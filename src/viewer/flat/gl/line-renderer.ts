import { type ProgramInfo, setUniforms } from 'twgl.js';
import fragmentShader from '../../../../shaders/line.frag.glsl?raw';
import vertexShader from '../../../../shaders/line.vert.glsl?raw';
import paintShader from '../../../../shaders/paint.glsl?raw';
import { rebased } from '../../../engine/view/anchor.ts';
import type { Chunk } from '../../../engine/view/chunk.ts';
import type { PixelGrid } from '../../../engine/view/viewport.ts';
import { WIDTH_RANGE_CSS_PX } from '../../../engine/view/widths.ts';
import type { Look } from '../../geometry/slice.ts';
import { STYLE_DEFINES } from '../../gl/paint-uniforms.ts';
import { compileProgram } from '../../gl/program.ts';
import { drawOver, type RenderTarget } from '../../gl/render-target.ts';
import { type ChunkTextures, createStorage, uploadChunk } from '../../gl/textures.ts';
import type { LineBatch, LineCall } from '../batch.ts';

/** Where lines go, and in what colours. `paint` comes from `PaintUniforms`. */
export interface LinePass {
  target: RenderTarget;
  grid: PixelGrid;
  texelsPerPx: number;
  look: Look;
  paint: object;
}

/** Keeps chunks on the GPU, and draws them as round-ended, anti-aliased lines. */
export class LineRenderer {
  private readonly chunks = new Map<number, ChunkTextures>();
  /** A sampler needs a texture of its own type even when it is not read. */
  private readonly noStyles: WebGLTexture;

  static async open(gl: WebGL2RenderingContext): Promise<LineRenderer> {
    const compile = (variant: string): Promise<ProgramInfo> =>
      compileProgram(
        gl,
        variant + STYLE_DEFINES + paintShader + vertexShader,
        variant + paintShader + fragmentShader,
      );
    return new LineRenderer(gl, ...(await Promise.all([compile('#define SPRITES\n'), compile('')])));
  }

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly spriteProgram: ProgramInfo,
    private readonly quadProgram: ProgramInfo,
  ) {
    this.noStyles = createStorage(gl, gl.R32UI, 1, 1);
  }

  upload(batchId: number, chunk: Chunk): void {
    this.chunks.set(batchId, uploadChunk(this.gl, chunk));
  }

  free(batchId: number): void {
    for (const texture of Object.values(this.chunks.get(batchId) ?? {})) this.gl.deleteTexture(texture);
    this.chunks.delete(batchId);
  }

  draw(pass: LinePass, calls: LineCall[]): void {
    const { gl } = this;
    const { target, grid, texelsPerPx, look } = pass;
    drawOver(gl, target, { widthPx: grid.widthPx * texelsPerPx, heightPx: grid.heightPx * texelsPerPx });
    let current: ProgramInfo | null = null;
    for (const { batch, first, end, sprites, joined } of calls) {
      const program = sprites ? this.spriteProgram : this.quadProgram;
      if (program !== current) {
        gl.useProgram(program.program);
        setUniforms(program, passUniforms(pass));
        current = program;
      }
      setUniforms(program, {
        ...this.batchUniforms(batch, rebased(grid, batch.anchor), look.pathLength),
        u_range: [first, end, joined],
      });
      if (sprites) gl.drawArrays(gl.POINTS, 0, Math.ceil((end - first) / joined));
      else gl.drawArrays(gl.TRIANGLES, first * 6, (end - first) * 6);
    }
  }

  dispose(): void {
    for (const batchId of this.chunks.keys()) this.free(batchId);
    this.gl.deleteTexture(this.noStyles);
    for (const info of [this.spriteProgram, this.quadProgram]) this.gl.deleteProgram(info.program);
  }

  private batchUniforms(batch: LineBatch, grid: PixelGrid, pathLength: number): object {
    const textures = this.chunks.get(batch.id);
    if (!textures) throw new Error(`Batch ${batch.id} was freed before it was drawn`);
    const { points, styles, pathFractions } = textures;
    return {
      u_points: points,
      u_pointsPerLine: batch.stride / 2,
      u_meanLengthPx: (batch.totalLength / batch.count) * grid.pxPerUnit,
      u_styles: styles ?? this.noStyles,
      u_hasStyles: styles !== null,
      u_commonStyle: batch.commonStyle ?? 0,
      u_pathFractions: pathFractions ?? points,
      u_hasPathFractions: pathFractions !== null,
      u_lineToPath: [batch.pathStart / pathLength, (pathFractions ? batch.pathLength : 1) / pathLength],
      // Composed here in doubles; what is left for the GPU is small enough for singles.
      u_chunkToPx: [
        batch.unit * grid.pxPerUnit,
        (batch.originX - grid.centerX) * grid.pxPerUnit + grid.widthPx / 2,
        (batch.originY - grid.centerY) * grid.pxPerUnit + grid.heightPx / 2,
      ],
    };
  }
}

function passUniforms({ grid, texelsPerPx, look: { painter }, paint }: LinePass): object {
  const { pxPerCssPx } = grid;
  return {
    ...paint,
    u_sizePx: [grid.widthPx, grid.heightPx],
    u_pxPerTexel: 1 / texelsPerPx,
    u_pxPerCssPx: pxPerCssPx,
    u_shadePerBranch: 1 / painter.deepestBranch,
    u_paletteSize: painter.style.colors.length,
    u_widthPx: painter.widthTerms(pxPerCssPx),
    u_widthRangePx: [WIDTH_RANGE_CSS_PX.least * pxPerCssPx, WIDTH_RANGE_CSS_PX.most * pxPerCssPx],
  };
}
