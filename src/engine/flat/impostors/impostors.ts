// Every copy of a subtree has the same shape. So each distinct one is drawn once, as a tile in an atlas,
// and a view is a few hundred impostors: polygons that each show a tile, turned and moved.

import type { Anchor } from '../../view/anchor.ts';
import { buffersOf, type Chunk } from '../../view/chunk.ts';

// A tile's own frame is in pixels from the centre of its subtree.
/** Where that centre lies in the atlas. */
export const TILE_X = 0;
export const TILE_Y = 1;
export const TILE_RADIUS = 2;
export const TILE_AREA = 3;
/** The x, y pairs of a convex outline round all its ink, anticlockwise. */
export const TILE_OUTLINE = 4;
export const OUTLINE_CORNERS = 8;
export const TILE_SIZE = TILE_OUTLINE + OUTLINE_CORNERS * 2;

// An impostor shows the point (u, v) of its tile at (x + a*u - b*v, y + b*u + a*v).
export const IMPOSTOR_TILE = 0;
export const IMPOSTOR_X = 1;
export const IMPOSTOR_Y = 2;
export const IMPOSTOR_A = 3;
export const IMPOSTOR_B = 4;
/** The part of the path that it covers, as fractions. */
export const IMPOSTOR_PATH_START = 5;
export const IMPOSTOR_PATH_LENGTH = 6;
export const IMPOSTOR_BRANCH = 7;
export const IMPOSTOR_SIZE = 8;

/** An atlas is drawn this much finer than the view, so that turning and shifting a tile does not blur it. */
export const TEXELS_PER_PX = 2;
/** Every WebGL2 device has textures 2,048 texels across. */
export const ATLAS_SIDE_PX = 2048 / TEXELS_PER_PX;

export interface Atlas {
  widthPx: number;
  heightPx: number;
  tiles: Float32Array<ArrayBuffer>;
}

/**
 * A view as impostors, in three steps: lines make small tiles, impostors of those make large tiles, and
 * impostors of those make the view. Where subtrees overlap, the middle step draws the overlap only once.
 */
export interface ImpostorSet {
  /** In the small atlas's pixels, with path fractions that run from 0 to 1 in each tile. */
  smallLines: Chunk | null;
  smallAtlas: Atlas;
  /** Impostors of small tiles, in the large atlas's pixels. */
  parts: Float32Array<ArrayBuffer>;
  largeAtlas: Atlas;
  /** Impostors of large tiles, the lowest first. A world position is `origin + pixels * unit`. */
  impostors: Float32Array<ArrayBuffer>;
  originX: number;
  originY: number;
  unit: number;
  anchor?: Anchor;
  /** The width of a plain line, as the tiles have room for it. */
  linePx: number;
}

export function buffersOfImpostors(set: ImpostorSet): ArrayBuffer[] {
  const arrays = [set.smallAtlas.tiles, set.parts, set.largeAtlas.tiles, set.impostors];
  return [...arrays.map(({ buffer }) => buffer), ...(set.smallLines ? buffersOf(set.smallLines) : [])];
}
