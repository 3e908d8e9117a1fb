// Where impostors fall on a grid, and their corners as the GPU takes them.

import {
  type Atlas,
  IMPOSTOR_A,
  IMPOSTOR_B,
  IMPOSTOR_BRANCH,
  IMPOSTOR_PATH_LENGTH,
  IMPOSTOR_PATH_START,
  IMPOSTOR_SIZE,
  IMPOSTOR_TILE,
  IMPOSTOR_X,
  IMPOSTOR_Y,
  OUTLINE_CORNERS,
  TILE_AREA,
  TILE_OUTLINE,
  TILE_RADIUS,
  TILE_SIZE,
  TILE_X,
  TILE_Y,
} from '../../engine/flat/impostors/impostors.ts';
import { rebased } from '../../engine/view/anchor.ts';
import type { Bounds } from '../../engine/view/bounds.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { Size } from '../geometry/grid.ts';
import type { Look } from '../geometry/slice.ts';
import type { ImpostorBatch } from './batch.ts';

/** A corner's place in the target, its place in the atlas, and the start and length of its range of shades. */
export const VERTEX_SIZE = 6;

/** What a tile's shades stand for: fractions of its path, or its branch depths times this number. */
export type TileShades = 'path' | number;

/** Some impostors and their atlas, laid over a target that is `widthPx` by `heightPx`. */
export class PlacedImpostors {
  /** Of the impostor that `place` was last given. */
  x = 0;
  y = 0;
  radiusPx = 0;
  areaPx = 0;

  /** The parts of the large tiles, over their atlas. */
  static ofParts({ parts, smallAtlas, largeAtlas }: ImpostorBatch): PlacedImpostors {
    return new PlacedImpostors(parts, smallAtlas, largeAtlas, 1, 0, 0, null);
  }

  static onGrid(
    { impostors, largeAtlas, originX, originY, unit, anchor }: ImpostorBatch,
    grid: PixelGrid,
    copiedPx: Bounds | null,
  ): PlacedImpostors {
    const { centerX, centerY } = rebased(grid, anchor);
    const shiftX = (originX - centerX) * grid.pxPerUnit + grid.widthPx / 2;
    const shiftY = (originY - centerY) * grid.pxPerUnit + grid.heightPx / 2;
    return new PlacedImpostors(impostors, largeAtlas, grid, unit * grid.pxPerUnit, shiftX, shiftY, copiedPx);
  }

  private constructor(
    private readonly impostors: Float32Array,
    private readonly atlas: Atlas,
    readonly target: Size,
    private readonly zoom: number,
    private readonly shiftX: number,
    private readonly shiftY: number,
    private readonly copiedPx: Bounds | null,
  ) {}

  get count(): number {
    return this.impostors.length / IMPOSTOR_SIZE;
  }

  /** False if the impostor is out of sight, or within what was copied. */
  place(index: number): boolean {
    const { impostors, zoom, target, copiedPx } = this;
    const at = index * IMPOSTOR_SIZE;
    const tile = impostors[at + IMPOSTOR_TILE] * TILE_SIZE;
    const scaleSquared = (impostors[at + IMPOSTOR_A] ** 2 + impostors[at + IMPOSTOR_B] ** 2) * zoom * zoom;
    const x = impostors[at + IMPOSTOR_X] * zoom + this.shiftX;
    const y = impostors[at + IMPOSTOR_Y] * zoom + this.shiftY;
    const radiusPx = this.atlas.tiles[tile + TILE_RADIUS] * Math.sqrt(scaleSquared);
    [this.x, this.y, this.radiusPx] = [x, y, radiusPx];
    this.areaPx = this.atlas.tiles[tile + TILE_AREA] * scaleSquared;
    if (
      copiedPx &&
      Math.min(x - copiedPx.minX, y - copiedPx.minY, copiedPx.maxX - x, copiedPx.maxY - y) > radiusPx
    )
      return false;
    return x > -radiusPx && y > -radiusPx && x < target.widthPx + radiusPx && y < target.heightPx + radiusPx;
  }

  /** Writes the corners of those in sight, and returns how many that are. */
  writeCorners(first: number, end: number, tileShades: TileShades, out: Float32Array): number {
    const shadePerBranch = typeof tileShades === 'number' ? tileShades : 0;
    const { impostors, zoom } = this;
    const { tiles } = this.atlas;
    let count = 0;
    for (let index = first; index < end; index++) {
      if (!this.place(index)) continue;
      const at = index * IMPOSTOR_SIZE;
      const tile = impostors[at + IMPOSTOR_TILE] * TILE_SIZE;
      const a = impostors[at + IMPOSTOR_A] * zoom;
      const b = impostors[at + IMPOSTOR_B] * zoom;
      const shadeStart =
        tileShades === 'path'
          ? impostors[at + IMPOSTOR_PATH_START]
          : impostors[at + IMPOSTOR_BRANCH] * shadePerBranch;
      const shadeLength = tileShades === 'path' ? impostors[at + IMPOSTOR_PATH_LENGTH] : 1;
      for (let corner = 0, to = count++ * OUTLINE_CORNERS * VERTEX_SIZE; corner < OUTLINE_CORNERS; corner++) {
        const u = tiles[tile + TILE_OUTLINE + corner * 2];
        const v = tiles[tile + TILE_OUTLINE + corner * 2 + 1];
        out[to++] = this.x + a * u - b * v;
        out[to++] = this.y + b * u + a * v;
        out[to++] = tiles[tile + TILE_X] + u;
        out[to++] = tiles[tile + TILE_Y] + v;
        out[to++] = shadeStart;
        out[to++] = shadeLength;
      }
    }
    return count;
  }
}

/**
 * The grid of the small tiles, whose own pixels are its world units. Its lines come out at their true width
 * on `grid`, unless the tiles have no room for that.
 */
export function atlasGrid(
  { smallAtlas, unit, linePx }: ImpostorBatch,
  grid: PixelGrid,
  { painter }: Look,
): PixelGrid {
  const { widthPx, heightPx } = smallAtlas;
  const pxPerCssPx = Math.min(
    grid.pxPerCssPx / (unit * grid.pxPerUnit),
    linePx / painter.viewportDetail(1).linePx,
  );
  return { centerX: widthPx / 2, centerY: heightPx / 2, pxPerUnit: 1, widthPx, heightPx, pxPerCssPx };
}
