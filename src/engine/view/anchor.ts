// A position that a double cannot hold is a small offset from an anchor. With no anchor, it is from the origin.

import type { Point } from './bounds.ts';
import { toDouble, toFixed } from './fixed-point.ts';

/** Enough for a small part of a pixel at the largest scale. */
export const ANCHOR_BITS = 560;

/** Within this many pixels of its anchor, a double places a point to a few thousandths of one. */
export const MOST_OFFSET_PX = 2 ** 40;

/** A world point in fixed point, with `ANCHOR_BITS`. */
export interface Anchor {
  x: bigint;
  y: bigint;
}

export interface WorldPoint {
  x: number;
  y: number;
  anchor?: Anchor;
}

/** A grid, a viewport or a crop. */
export interface Centered {
  centerX: number;
  centerY: number;
  anchor?: Anchor;
}

export const ORIGIN: WorldPoint = { x: 0, y: 0 };

export function sameAnchor(a: Anchor | undefined, b: Anchor | undefined): boolean {
  return a?.x === b?.x && a?.y === b?.y;
}

export function anchorAt({ x, y, anchor }: WorldPoint): Anchor {
  return { x: (anchor?.x ?? 0n) + toFixed(x, ANCHOR_BITS), y: (anchor?.y ?? 0n) + toFixed(y, ANCHOR_BITS) };
}

/** `point` less `from`, rounded only once. */
export function offsetFrom(from: WorldPoint, point: WorldPoint): Point {
  if (sameAnchor(from.anchor, point.anchor)) return [point.x - from.x, point.y - from.y];
  const [start, end] = [anchorAt(from), anchorAt(point)];
  return [toDouble(end.x - start.x, ANCHOR_BITS), toDouble(end.y - start.y, ANCHOR_BITS)];
}

export function shifted<Moved extends WorldPoint>(point: Moved, dx: number, dy: number): Moved {
  return { ...point, x: point.x + dx, y: point.y + dy };
}

/** The same point, fit to be moved by parts of a pixel at this scale. It has an anchor only if it needs one. */
export function anchoredFor(pxPerUnit: number, point: WorldPoint): WorldPoint {
  const isNear = ([x, y]: Point): boolean => Math.max(Math.abs(x), Math.abs(y)) * pxPerUnit <= MOST_OFFSET_PX;
  const [x, y] = offsetFrom(ORIGIN, point);
  if (isNear([x, y])) return { x, y };
  const anchor = isNear([point.x, point.y]) ? point.anchor : undefined;
  return anchor ? { x: point.x, y: point.y, anchor } : { x: 0, y: 0, anchor: anchorAt(point) };
}

export function centerPointOf({ centerX, centerY, anchor }: Centered): WorldPoint {
  return { x: centerX, y: centerY, anchor };
}

export function centeredOn({ x, y, anchor }: WorldPoint): Centered {
  return { centerX: x, centerY: y, anchor };
}

/** The same grid with its centre measured from another anchor, or from the origin. */
export function rebased<Grid extends Centered>(grid: Grid, anchor: Anchor | undefined): Grid {
  if (sameAnchor(grid.anchor, anchor)) return grid;
  const [centerX, centerY] = offsetFrom({ x: 0, y: 0, anchor }, centerPointOf(grid));
  return { ...grid, centerX, centerY, anchor };
}
