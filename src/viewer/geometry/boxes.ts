import type { Bounds } from '../../engine/view/bounds.ts';

/** Null if the boxes share no area. */
export function intersection(a: Bounds, b: Bounds): Bounds | null {
  const box = {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
  return box.minX < box.maxX && box.minY < box.maxY ? box : null;
}

/** What is left of a box round a hole inside it, as up to four boxes. */
export function around(box: Bounds, hole: Bounds): Bounds[] {
  return [
    { ...box, maxY: hole.minY },
    { ...box, minY: hole.maxY },
    { ...hole, minX: box.minX, maxX: hole.minX },
    { ...hole, minX: hole.maxX, maxX: box.maxX },
  ].filter((part) => areaOf(part) > 0);
}

export function areaOf({ minX, minY, maxX, maxY }: Bounds): number {
  return (maxX - minX) * (maxY - minY);
}

export function roundedOut({ minX, minY, maxX, maxY }: Bounds): Bounds {
  return { minX: Math.floor(minX), minY: Math.floor(minY), maxX: Math.ceil(maxX), maxY: Math.ceil(maxY) };
}

export function roundedBox({ minX, minY, maxX, maxY }: Bounds): Bounds {
  return { minX: Math.round(minX), minY: Math.round(minY), maxX: Math.round(maxX), maxY: Math.round(maxY) };
}
