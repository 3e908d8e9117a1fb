import { type ProgramInfo, setUniforms } from 'twgl.js';
import fragmentShader from '../../../../shaders/impostor.frag.glsl?raw';
import vertexShader from '../../../../shaders/impostor.vert.glsl?raw';
import paintShader from '../../../../shaders/paint.glsl?raw';
import { type Atlas, OUTLINE_CORNERS, TEXELS_PER_PX } from '../../../engine/flat/impostors/impostors.ts';
import type { Bounds } from '../../../engine/view/bounds.ts';
import type { PixelGrid } from '../../../engine/view/viewport.ts';
import type { Look } from '../../geometry/slice.ts';
import type { PaintUniforms } from '../../gl/paint-uniforms.ts';
import { compileProgram } from '../../gl/program.ts';
import { clear, drawOver, type RenderTarget, setFilter, type TargetPool } from '../../gl/render-target.ts';
import type { Coloring, ImpostorBatch, ImpostorCall } from '../batch.ts';
import { sliceOfAtlasLines } from '../cost.ts';
import { atlasGrid, PlacedImpostors, type TileShades, VERTEX_SIZE } from '../impostor-geometry.ts';
import type { LineRenderer } from './line-renderer.ts';

const IMPOSTORS_PER_CALL = 2048;
/** An outline as triangles, none of them long and thin: four at its corners and two in the middle. */
const OUTLINE_TRIANGLES = [0, 1, 2, 2, 3, 4, 4, 5, 6, 6, 7, 0, 0, 2, 4, 4, 6, 0];
/** Atlases grow in steps, so that a zoom seldom needs a new one. */
const ATLAS_STEP_TEXELS = 128;

/** Draws atlases of tiles, and impostors from them. */
export class ImpostorRenderer {
  private readonly vertices = new Float32Array(IMPOSTORS_PER_CALL * OUTLINE_CORNERS * VERTEX_SIZE);
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly vertexBuffer: WebGLBuffer;
  private readonly indexBuffer: WebGLBuffer;
  private readonly atlases = new Map<'small' | 'large', RenderTarget>();

  static async compile(gl: WebGL2RenderingContext): Promise<Record<Coloring, ProgramInfo>> {
    const [keep, blend, lookUp] = await Promise.all(
      ['#define KEEP\n', '#define BLEND\n', ''].map((variant) =>
        compileProgram(gl, variant + paintShader + vertexShader, variant + paintShader + fragmentShader),
      ),
    );
    return { keep, blend, lookUp };
  }

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly programs: Record<Coloring, ProgramInfo>,
    private readonly lines: LineRenderer,
    private readonly paint: PaintUniforms,
    private readonly targets: TargetPool,
  ) {
    const indices = Uint16Array.from({ length: IMPOSTORS_PER_CALL * OUTLINE_TRIANGLES.length }, (_, at) => {
      const impostor = Math.floor(at / OUTLINE_TRIANGLES.length);
      return impostor * OUTLINE_CORNERS + OUTLINE_TRIANGLES[at % OUTLINE_TRIANGLES.length];
    });
    this.vertexArray = gl.createVertexArray();
    this.vertexBuffer = gl.createBuffer();
    this.indexBuffer = gl.createBuffer();
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.indexBuffer);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.vertexBuffer);
    const bytes = Float32Array.BYTES_PER_ELEMENT;
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, VERTEX_SIZE * bytes, 0);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, VERTEX_SIZE * bytes, 4 * bytes);
    for (const location of [0, 1]) gl.enableVertexAttribArray(location);
    gl.bindVertexArray(null);
  }

  /** The items of a call that go into the atlases. */
  drawAtlases({ batch, first, end }: ImpostorCall, grid: PixelGrid, look: Look): void {
    if (first >= batch.firstImpostor) return;
    if (first === 0) this.startAtlases(batch, grid, look);
    const { widthPx, heightPx } = batch.largeAtlas;
    const size = { widthPx: widthPx * TEXELS_PER_PX, heightPx: heightPx * TEXELS_PER_PX };
    const [from, to] = [Math.max(1, first) - 1, Math.min(end, batch.firstImpostor) - 1];
    const parts = PlacedImpostors.ofParts(batch);
    drawOver(this.gl, this.atlas('large'), size);
    this.drawPlaced(this.programs.keep, {}, this.atlas('small'), parts, from, to, tileShadesOf(look));
  }

  /** Those that go into the picture. */
  draw(
    target: RenderTarget,
    grid: PixelGrid,
    look: Look,
    call: ImpostorCall,
    copiedPx: Bounds | null,
    isFinal = false,
  ): void {
    const { batch, coloring } = call;
    const [from, to] = [call.first, call.end].map((item) => Math.max(0, item - batch.firstImpostor));
    const uniforms = this.paint.forPicture(look.painter, grid);
    const placed = PlacedImpostors.onGrid(batch, grid, copiedPx);
    // With two texels to a pixel the nearest will do for a preview, and in software it is quicker.
    setFilter(this.gl, this.atlas('large'), isFinal ? this.gl.LINEAR : this.gl.NEAREST);
    drawOver(this.gl, target, grid);
    this.drawPlaced(
      this.programs[coloring],
      uniforms,
      this.atlas('large'),
      placed,
      from,
      to,
      tileShadesOf(look),
    );
  }

  dropAtlases(): void {
    for (const atlas of this.atlases.values()) this.targets.destroy(atlas);
    this.atlases.clear();
  }

  dispose(): void {
    const { gl } = this;
    this.dropAtlases();
    gl.deleteVertexArray(this.vertexArray);
    for (const buffer of [this.vertexBuffer, this.indexBuffer]) gl.deleteBuffer(buffer);
    for (const { program } of Object.values(this.programs)) gl.deleteProgram(program);
  }

  private atlas(name: 'small' | 'large'): RenderTarget {
    const atlas = this.atlases.get(name);
    if (!atlas) throw new Error('An atlas was dropped before it was used');
    return atlas;
  }

  private startAtlases(batch: ImpostorBatch, grid: PixelGrid, look: Look): void {
    this.blankAtlas('large', batch.largeAtlas);
    const { call } = sliceOfAtlasLines(batch, grid, look);
    const pass = {
      target: this.blankAtlas('small', batch.smallAtlas),
      grid: atlasGrid(batch, grid, look),
      texelsPerPx: TEXELS_PER_PX,
      look: { ...look, pathLength: 1 },
      paint: this.paint.forTiles(look.painter),
    };
    if (call) this.lines.draw(pass, [call]);
  }

  private blankAtlas(name: 'small' | 'large', { widthPx, heightPx }: Atlas): RenderTarget {
    const { gl, atlases, targets } = this;
    const before = atlases.get(name);
    const sideOf = (px: number, least = 0): number =>
      Math.max(least, Math.ceil((px * TEXELS_PER_PX) / ATLAS_STEP_TEXELS) * ATLAS_STEP_TEXELS);
    const size = { widthPx: sideOf(widthPx, before?.widthPx), heightPx: sideOf(heightPx, before?.heightPx) };
    if (before?.widthPx === size.widthPx && before.heightPx === size.heightPx) {
      clear(gl, before);
      return before;
    }
    if (before) targets.destroy(before);
    const atlas = targets.create(size);
    setFilter(gl, atlas, gl.LINEAR);
    atlases.set(name, atlas);
    return atlas;
  }

  private drawPlaced(
    program: ProgramInfo,
    uniforms: object,
    atlas: RenderTarget,
    placed: PlacedImpostors,
    first: number,
    end: number,
    tileShades: TileShades,
  ): void {
    const { gl, vertices } = this;
    gl.useProgram(program.program);
    setUniforms(program, {
      ...uniforms,
      u_atlas: atlas.texture,
      u_atlasSizePx: [atlas.widthPx / TEXELS_PER_PX, atlas.heightPx / TEXELS_PER_PX],
      u_sizePx: [placed.target.widthPx, placed.target.heightPx],
    });
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.vertexBuffer);
    for (let from = first; from < end; from += IMPOSTORS_PER_CALL) {
      const count = placed.writeCorners(from, Math.min(end, from + IMPOSTORS_PER_CALL), tileShades, vertices);
      if (count === 0) continue;
      gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW, 0, count * OUTLINE_CORNERS * VERTEX_SIZE);
      gl.drawElements(gl.TRIANGLES, count * OUTLINE_TRIANGLES.length, gl.UNSIGNED_SHORT, 0);
    }
    gl.bindVertexArray(null);
  }
}

function tileShadesOf({ painter: { style, deepestBranch } }: Look): TileShades {
  return style.paint === 'index' ? 0 : style.paint === 'branch' ? 1 / deepestBranch : 'path';
}
