export interface Bounds {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export type Point = [x: number, y: number];

/** The box round the first `count` x, y pairs. */
export function boundsOfPoints(xy: ArrayLike<number>, count: number): Bounds {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let at = 0; at < count * 2; at += 2) {
    const x = xy[at];
    const y = xy[at + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX, minY, maxX, maxY };
}

export function union(a: Bounds | null, b: Bounds): Bounds {
  if (!a) return b;
  return {
    minX: Math.min(a.minX, b.minX),
    minY: Math.min(a.minY, b.minY),
    maxX: Math.max(a.maxX, b.maxX),
    maxY: Math.max(a.maxY, b.maxY),
  };
}

export function widened({ minX, minY, maxX, maxY }: Bounds, margin: number): Bounds {
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

/** Whether the boxes come within `margin` of each other. */
export function overlaps(a: Bounds, b: Bounds, margin = 0): boolean {
  return (
    a.minX - b.maxX <= margin &&
    b.minX - a.maxX <= margin &&
    a.minY - b.maxY <= margin &&
    b.minY - a.maxY <= margin
  );
}

export function contains(outer: Bounds, inner: Bounds): boolean {
  return (
    outer.minX <= inner.minX &&
    outer.minY <= inner.minY &&
    outer.maxX >= inner.maxX &&
    outer.maxY >= inner.maxY
  );
}

/** The longer side. */
export function extentOf({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(maxX - minX, maxY - minY);
}

export function centerOf({ minX, minY, maxX, maxY }: Bounds): Point {
  return [(minX + maxX) / 2, (minY + maxY) / 2];
}

/** The largest coordinate, whichever its sign. */
export function reachOf({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(-minX, -minY, maxX, maxY);
}
