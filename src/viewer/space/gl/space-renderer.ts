import { mat4 } from 'gl-matrix';
import { type ProgramInfo, setUniforms } from 'twgl.js';
import { OCCLUSION_TAPS_CSS_PX } from '../../../engine/space/shading.ts';
import { rebased } from '../../../engine/view/anchor.ts';
import type { MarkChunk, Part } from '../../../engine/view/marks.ts';
import { axesOf } from '../../../engine/view/orbit.ts';
import { dot } from '../../../engine/view/vector.ts';
import type { PixelGrid } from '../../../engine/view/viewport.ts';
import { roundedOut } from '../../geometry/boxes.ts';
import type { Look } from '../../geometry/slice.ts';
import type { PaintUniforms } from '../../gl/paint-uniforms.ts';
import { drawOver, type RenderTarget, type TargetPool, within } from '../../gl/render-target.ts';
import { createStorage } from '../../gl/textures.ts';
import type { Shading } from '../../schedule/messages.ts';
import { LARGEST_SPRITE_SAMPLES, type MarkCall } from '../mark-batch.ts';
import { itemsBefore, type MarkTextures, uploadMarks } from './mark-textures.ts';
import { compilePrograms, type Programs } from './programs.ts';
import { SampleTarget } from './sample-target.ts';

const QUAD_CORNERS = [0, 1, 2, 2, 1, 3];

/** Keeps chunks of marks on the GPU, draws them into samples with a depth test, and shades those into pictures. */
export class SpaceRenderer {
  private readonly chunks = new Map<number, MarkTextures>();
  private readonly samples = new Map<number, SampleTarget>();
  /** Vertex ids that pick the tubes and spots to draw. The flat renderer has a vertex array of its own. */
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly indexBuffer: WebGLBuffer;
  private spriteIds = new Uint32Array(0);
  private quadIds = new Uint32Array(0);
  /** A sampler needs a texture of its own type even when it is not read. */
  private readonly noWholeNumbers: WebGLTexture;

  static async open(
    gl: WebGL2RenderingContext,
    paint: PaintUniforms,
    pool: TargetPool,
  ): Promise<SpaceRenderer> {
    return new SpaceRenderer(gl, await compilePrograms(gl), paint, pool);
  }

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly programs: Programs,
    private readonly paint: PaintUniforms,
    private readonly pool: TargetPool,
  ) {
    this.noWholeNumbers = createStorage(gl, gl.R32UI, 1, 1);
    this.vertexArray = gl.createVertexArray();
    this.indexBuffer = gl.createBuffer();
  }

  upload(batchId: number, chunk: MarkChunk): void {
    this.chunks.set(batchId, uploadMarks(this.gl, chunk));
  }

  freeBatch(batchId: number): void {
    for (const texture of Object.values(this.chunks.get(batchId)?.textures ?? {}))
      this.gl.deleteTexture(texture);
    this.chunks.delete(batchId);
  }

  freeSamples(pictureId: number): void {
    this.samples.get(pictureId)?.dispose();
    this.samples.delete(pictureId);
  }

  draw(pictureId: number, grid: PixelGrid, look: Look, calls: MarkCall[]): void {
    const { gl } = this;
    const focus = dot(axesOf(grid.orbit).towards, this.chunkOf(calls[0]).origin);
    const target = this.samples.get(pictureId) ?? new SampleTarget(gl, this.pool, grid, focus);
    this.samples.set(pictureId, target);
    drawOver(gl, target.colors, target.colors);
    if (look.painter.table.every((value, at) => at % 4 < 3 || value === 255)) gl.disable(gl.BLEND);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.indexBuffer);
    for (const call of calls) {
      // In a flat figure the depth only orders the marks of one call.
      if (!look.painter.space?.isSolid) gl.clear(gl.DEPTH_BUFFER_BIT);
      this.drawCall(call, target, rebased(grid, undefined), look);
    }
    gl.bindVertexArray(null);
    gl.disable(gl.DEPTH_TEST);
  }

  shade({ pictureId, grid, look, boxPx, hasOcclusion }: Shading, picture: RenderTarget): void {
    const { gl } = this;
    const target = this.samples.get(pictureId);
    if (!target) return;
    const { samplesPerPx, focus } = target;
    const { extremes, space } = look.painter;
    const { towards } = axesOf(grid.orbit);
    const depths = extremes.flatMap((_, at) =>
      at % 3 === 0 ? (dot(towards, extremes, at) - focus) * grid.pxPerUnit * samplesPerPx : [],
    );
    const [furthest, nearest] = [Math.min(...depths), Math.max(...depths)];
    const taps = OCCLUSION_TAPS_CSS_PX.map((cssPx) => cssPx * grid.pxPerCssPx * samplesPerPx);
    drawOver(gl, picture, picture);
    gl.disable(gl.BLEND);
    gl.useProgram(this.programs.shade.program);
    setUniforms(this.programs.shade, {
      u_clipBox: [-1, -1, 1, 1],
      u_textureBox: [0, 0, 1, 1],
      u_samples: target.colors.texture,
      u_depths: target.depths,
      u_samplesPerPx: samplesPerPx,
      u_isSolid: space?.isSolid ?? false,
      u_hasOcclusion: hasOcclusion,
      u_taps: taps.flatMap((x, at) => (at % 2 === 0 ? [x, taps[at + 1], Math.hypot(x, taps[at + 1])] : [])),
      u_haze: nearest > furthest ? [nearest, 1 / (nearest - furthest)] : [0, 0],
    });
    within(gl, roundedOut(boxPx), () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4));
  }

  dispose(): void {
    const { gl } = this;
    for (const batchId of this.chunks.keys()) this.freeBatch(batchId);
    for (const pictureId of this.samples.keys()) this.freeSamples(pictureId);
    for (const { program } of Object.values(this.programs)) gl.deleteProgram(program);
    gl.deleteTexture(this.noWholeNumbers);
    gl.deleteBuffer(this.indexBuffer);
    gl.deleteVertexArray(this.vertexArray);
  }

  private chunkOf({ batch }: MarkCall): MarkTextures {
    const chunk = this.chunks.get(batch.id);
    if (!chunk) throw new Error(`Batch ${batch.id} was freed before it was drawn`);
    return chunk;
  }

  private drawCall(call: MarkCall, target: SampleTarget, grid: PixelGrid, look: Look): void {
    const { gl, programs, noWholeNumbers } = this;
    const chunk = this.chunkOf(call);
    const { textures } = chunk;
    const common = {
      ...this.paint.forChunk(look.painter, chunk),
      ...markUniforms(call, chunk, target, grid, look),
    };
    const use = (program: ProgramInfo, points: WebGLTexture | null, marks: WebGLTexture | null): void => {
      gl.useProgram(program.program);
      setUniforms(program, {
        ...common,
        u_points: points,
        u_widths: textures.widths ?? points,
        u_pathFractions: textures.pathFractions ?? points,
        u_styles: textures.styles ?? noWholeNumbers,
        u_corners: textures.triangles ?? noWholeNumbers,
        u_marks: marks ?? noWholeNumbers,
        u_hasMarks: marks !== null,
      });
    };
    const rangeOf = (part: Part): number[] => [call.first, call.end].map((mark) => itemsBefore(part, mark));

    const [firstTube, endTube] = rangeOf(chunk.tubes);
    const [sprites, quads] = this.sortTubes(chunk, firstTube, endTube, common);
    if (quads > 0) use(programs.tube, textures.ends, textures.tubeMarks);
    this.drawIds(gl.TRIANGLES, this.quadIds, quads * 6);
    if (sprites > 0) use(programs.sprite, textures.ends, textures.tubeMarks);
    this.drawIds(gl.POINTS, this.spriteIds, sprites);

    const [firstSpot, endSpot] = rangeOf(chunk.spots);
    this.makeRoom(endSpot - firstSpot);
    for (let spot = firstSpot; spot < endSpot; spot++) this.writeQuad(spot - firstSpot, spot);
    if (endSpot > firstSpot) use(programs.spot, textures.spots, textures.spotMarks);
    this.drawIds(gl.TRIANGLES, this.quadIds, (endSpot - firstSpot) * 6);

    const [firstTriangle, endTriangle] = rangeOf(chunk.triangles);
    if (endTriangle === firstTriangle) return;
    use(programs.triangle, textures.corners, textures.triangleMarks);
    gl.drawArrays(gl.TRIANGLES, firstTriangle * 3, (endTriangle - firstTriangle) * 3);
  }

  /** Trunks and twigs come mixed, and a sprite costs a third of a quad. Returns how many there are of each. */
  private sortTubes(
    { lengths, widths, commonWidth }: MarkTextures,
    first: number,
    end: number,
    uniforms: MarkUniforms,
  ): number[] {
    const { u_samplesPerUnit, u_samplesPerWidth, u_plainDiameter } = uniforms;
    const [plain, , perLength] = u_plainDiameter;
    let [sprites, quads] = [0, 0];
    this.makeRoom(end - first);
    for (let tube = first; tube < end; tube++) {
      const length = lengths[tube] * u_samplesPerUnit;
      const width = widths ? widths[tube] : commonWidth;
      const diameter = width < 0 ? -width * (plain + perLength * length) : width * u_samplesPerWidth;
      if (length + diameter <= LARGEST_SPRITE_SAMPLES) this.spriteIds[sprites++] = tube;
      else this.writeQuad(quads++, tube);
    }
    return [sprites, quads];
  }

  private makeRoom(items: number): void {
    if (items <= this.spriteIds.length) return;
    this.spriteIds = new Uint32Array(items * 2);
    this.quadIds = new Uint32Array(items * 12);
  }

  private writeQuad(quad: number, item: number): void {
    for (let corner = 0; corner < 6; corner++)
      this.quadIds[quad * 6 + corner] = item * 4 + QUAD_CORNERS[corner];
  }

  private drawIds(mode: GLenum, ids: Uint32Array, count: number): void {
    const { gl } = this;
    if (count === 0) return;
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, ids.subarray(0, count), gl.STREAM_DRAW);
    gl.drawElements(mode, count, gl.UNSIGNED_INT, 0);
  }
}

interface MarkUniforms extends Record<string, unknown> {
  u_samplesPerUnit: number;
  u_samplesPerWidth: number;
  u_plainDiameter: number[];
}

function markUniforms(
  { batch }: MarkCall,
  chunk: MarkTextures,
  target: SampleTarget,
  grid: PixelGrid,
  { painter, pathLength }: Look,
): MarkUniforms {
  const { textures, origin, unit } = chunk;
  const { widthPx: columns, heightPx: rows } = target.colors;
  const { right, up, towards } = axesOf(grid.orbit);
  const samplesPerWorld = grid.pxPerUnit * target.samplesPerPx;
  const samplesPerWidth = (painter.viewportOn(grid).pxPerWidth ?? 0) * target.samplesPerPx;
  // Composed here in doubles; what is left for the GPU is small enough for singles.
  const offset = [
    (dot(right, origin) - grid.centerX) * samplesPerWorld + columns / 2,
    (dot(up, origin) - grid.centerY) * samplesPerWorld + rows / 2,
    (dot(towards, origin) - target.focus) * samplesPerWorld,
  ];
  const chunkToSamples = mat4.transpose(
    mat4.create(),
    [right, up, towards]
      .flatMap((axis, row) => [...axis.map((part) => part * unit * samplesPerWorld), offset[row]])
      .concat(0, 0, 0, 1),
  );
  return {
    u_chunkToSamples: chunkToSamples,
    u_sizeSamples: [columns, rows],
    u_samplesPerUnit: unit * samplesPerWorld,
    u_samplesPerWidth: samplesPerWidth,
    u_plainDiameter: painter.widthTerms(samplesPerWidth),
    u_hasWidths: textures.widths !== null,
    u_commonWidth: chunk.commonWidth,
    u_hasStyles: textures.styles !== null,
    u_commonStyle: chunk.commonStyle,
    u_hasPathFractions: textures.pathFractions !== null,
    u_markToPath: [batch.pathStart / pathLength, (batch.pathFractions ? batch.pathLength : 1) / pathLength],
    u_shadePerBranch: 1 / painter.deepestBranch,
    u_paletteSize: painter.style.colors.length,
    u_depthPerMark: painter.space?.isSolid ? 0 : 0.8 / batch.count,
  };
}
