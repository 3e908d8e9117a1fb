// What the turtle in space leaves behind: segments, polygons and spots. Each of them is one mark on the path.

import type { Chunk, PointArray } from './chunk.ts';
import type { Box, Vector } from './vector.ts';

// A spot's numbers. The normal matters only to a plate.
export const SPOT_CENTER = 0;
export const SPOT_DIAMETER = 3;
export const SPOT_NORMAL = 4;
export const SPOT_SHAPE = 7;
export const SPOT_SIZE = 8;

/** A `Disc` faces the viewer, and a `Plate` lies in the turtle's own plane. */
export enum SpotShape {
  Sphere,
  Disc,
  Plate,
}

/** A tube starts as wide as the one before it ended, but within this factor of its own width, and never thinner. */
export const MOST_TAPER = 1.5;

export interface Part {
  count: number;
  /** For each item, rising, which of the chunk's marks it is. Null when the chunk has marks of this kind alone. */
  marks: Uint32Array<ArrayBuffer> | null;
}

/** Segments, and in a view proxies for what is too fine to see. They are drawn as round-ended tubes. */
export interface Tubes extends Part {
  /** x0, y0, z0, x1, y1, z1 for each. */
  ends: PointArray;
  /**
   * At the start and at the end of each, or one number for all. A width above 0 was set by a command, one below 0
   * is a factor on the `width` setting. `diameterOf` makes a diameter of either. Only solid figures taper.
   */
  widths: Float32Array<ArrayBuffer> | number;
}

export interface Spots extends Part {
  /** `SPOT_SIZE` numbers for each. Diameters are in the chunk's unit. */
  numbers: PointArray;
}

export interface Polygons extends Part {
  /** x, y, z of each corner, as in `Fill`. Polygon i has those from `cornerStart[i]` up to `cornerStart[i + 1]`. */
  corners: PointArray;
  cornerStart: Uint32Array<ArrayBuffer>;
  /** Three indices of corners for each triangle. Polygon i has triangles from `triangleStart[i]`, and perhaps none. */
  triangles: Uint32Array<ArrayBuffer>;
  triangleStart: Uint32Array<ArrayBuffer>;
}

/**
 * A run of marks in path order, in world coordinates whatever the orbit. A polygon takes its turn where it is closed.
 * Path positions count marks, so `positionAt` and `styleAt` serve. Styles hold colours and branch depths only.
 */
export interface MarkChunk
  extends Pick<Chunk, 'count' | 'styles' | 'pathStart' | 'pathLength' | 'pathFractions'> {
  /** A world position is `origin + point * unit`. */
  origin: Vector;
  unit: number;
  tubes: Tubes;
  spots: Spots;
  polygons: Polygons;
  /** In world units, round the tubes' axes, the corners and all of the spots. It may be loose. */
  box: Box;
}

/** The memory to transfer when a chunk crosses between threads. */
export function buffersOfMarks({ styles, pathFractions, tubes, spots, polygons }: MarkChunk): ArrayBuffer[] {
  const parts = [styles, pathFractions, ...[tubes, spots, polygons].flatMap((part) => Object.values(part))];
  return [
    ...new Set(parts.flatMap((part) => (ArrayBuffer.isView(part) ? [part.buffer as ArrayBuffer] : []))),
  ];
}

export function markOf({ marks }: Part, item: number): number {
  return marks ? marks[item] : item;
}
