import { SOFT_EDGE_PX, type Viewport } from '../../view/viewport.ts';
import type { Summary } from '../summary/summary.ts';
import {
  ATLAS_SIDE_PX,
  type Atlas,
  OUTLINE_CORNERS,
  TILE_AREA,
  TILE_OUTLINE,
  TILE_RADIUS,
  TILE_SIZE,
  TILE_X,
  TILE_Y,
} from './impostors.ts';

/** Copies whose sizes are within one such step share a tile. Their lines then differ in width by 9% at most. */
const SIZE_STEPS_PER_OCTAVE = 8;
const SIZE_STEPS = 2 ** 14;
const SHADES = 64;
const MOST_TILES = 2048;

/** The outward normals of an outline's sides. */
const NORMALS = Array.from({ length: OUTLINE_CORNERS }, (_, side) => {
  const radians = (2 * Math.PI * side) / OUTLINE_CORNERS;
  return [Math.cos(radians), Math.sin(radians)];
});

export interface Tile {
  index: number;
  subtree: Summary;
  /** Of the subtree's own unit. */
  pxPerUnit: number;
  /** Matters only where widths follow it. */
  shade: number;
  /** How far the ink reaches from the subtree's centre along each of the normals. */
  reachesPx: number[];
  /** Where the centre lies in the atlas, once that is packed. */
  x: number;
  y: number;
}

/** Collects the distinct subtrees of a view, and finds each a place in an atlas. */
export class AtlasPacker {
  readonly tiles: Tile[] = [];
  private readonly tilesByKey = new Map<number, Tile>();

  /** The viewport's margin is that of the widest line under `root`. */
  constructor(
    private readonly root: Summary,
    private readonly viewport: Viewport,
  ) {}

  get isFull(): boolean {
    return this.tiles.length > MOST_TILES;
  }

  tileFor(subtree: Summary, pxPerUnit: number, shade: number): Tile {
    const size = Math.round(Math.log2(pxPerUnit) * SIZE_STEPS_PER_OCTAVE);
    const key = (subtree.id * SIZE_STEPS + size) * SHADES + Math.round(shade * (SHADES - 1));
    let tile = this.tilesByKey.get(key);
    if (!tile) {
      const reachesPx = this.reachesOf(subtree, pxPerUnit);
      tile = { index: this.tiles.length, subtree, pxPerUnit, shade, reachesPx, x: 0, y: 0 };
      this.tiles.push(tile);
      this.tilesByKey.set(key, tile);
    }
    return tile;
  }

  /** Lays the tiles in rows, tallest first. Null if they do not fit. */
  pack(): Atlas | null {
    const boxes = this.tiles.map((tile) => {
      const [right, top, left, bottom] = [0, 2, 4, 6].map((side) => Math.ceil(tile.reachesPx[side]));
      // A clear pixel between tiles keeps the filter from reading a neighbour.
      return { tile, left, bottom, widthPx: left + right + 1, heightPx: bottom + top + 1 };
    });
    boxes.sort((a, b) => b.heightPx - a.heightPx);
    let [x, y, widthPx, heightPx] = [0, 0, 1, 1];
    for (const box of boxes) {
      if (x + box.widthPx > ATLAS_SIDE_PX) [x, y] = [0, heightPx];
      box.tile.x = x + box.left;
      box.tile.y = y + box.bottom;
      x += box.widthPx;
      widthPx = Math.max(widthPx, x);
      heightPx = Math.max(heightPx, y + box.heightPx);
    }
    if (Math.max(widthPx, heightPx) > ATLAS_SIDE_PX) return null;
    const tiles = new Float32Array(this.tiles.length * TILE_SIZE);
    for (const tile of this.tiles) writeTile(tile, tiles.subarray(tile.index * TILE_SIZE));
    return { widthPx, heightPx, tiles };
  }

  private reachesOf(
    { hull, centerX, centerY, longestSegment, widest }: Summary,
    pxPerUnit: number,
  ): number[] {
    const { viewport, root } = this;
    const share = Math.max(widest.factor / root.widest.factor || 0, widest.cssPx / root.widest.cssPx || 0);
    const halfWidthPx =
      viewport.marginPx - SOFT_EDGE_PX + (longestSegment * pxPerUnit * viewport.widthPerLength) / 2;
    const marginPx = halfWidthPx * share + SOFT_EDGE_PX;
    return NORMALS.map(([x, y]) => {
      let reach = 0;
      for (let at = 0; at < hull.length; at += 2)
        reach = Math.max(reach, (hull[at] - centerX) * x + (hull[at + 1] - centerY) * y);
      return reach * pxPerUnit + marginPx;
    });
  }
}

/** Each corner of the outline is where two neighbouring sides meet. */
function writeTile({ x, y, reachesPx }: Tile, out: Float32Array): void {
  const corners = NORMALS.map(([x0, y0], side) => {
    const next = (side + 1) % OUTLINE_CORNERS;
    const [x1, y1] = NORMALS[next];
    const sine = x0 * y1 - y0 * x1;
    const [reach0, reach1] = [reachesPx[side], reachesPx[next]];
    return [(reach0 * y1 - reach1 * y0) / sine, (reach1 * x0 - reach0 * x1) / sine];
  });
  out[TILE_X] = x;
  out[TILE_Y] = y;
  corners.forEach(([u, v], corner) => {
    const [nextU, nextV] = corners[(corner + 1) % OUTLINE_CORNERS];
    out[TILE_RADIUS] = Math.max(out[TILE_RADIUS], Math.hypot(u, v));
    out[TILE_AREA] += (u * nextV - v * nextU) / 2;
    out.set([u, v], TILE_OUTLINE + corner * 2);
  });
}
