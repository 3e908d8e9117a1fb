/** Corners flatter than this share of the hull's size are rounding noise along a straight edge. */
const FLATNESS = 2 ** -46;

/** The corners of the convex hull of some x, y pairs, by Andrew's monotone chain. */
export function convexHull(xy: number[]): number[] {
  if (xy.length <= 4) return xy;
  const order: number[] = [];
  let reach = 0;
  for (let at = 0; at < xy.length; at += 2) {
    order.push(at);
    reach = Math.max(reach, Math.abs(xy[at]), Math.abs(xy[at + 1]));
  }
  order.sort((a, b) => xy[a] - xy[b] || xy[a + 1] - xy[b + 1]);

  const hull: number[] = [];
  for (let side = 0; side < 2; side++) {
    const sideStart = hull.length;
    for (const at of order) {
      const x = xy[at];
      const y = xy[at + 1];
      while (hull.length >= sideStart + 4 && !isCorner(hull, x, y, reach * FLATNESS)) hull.length -= 2;
      hull.push(x, y);
    }
    hull.length -= 2;
    order.reverse();
  }
  return hull;
}

/** Whether the hull's last point sticks out between the one before it and a new one. */
function isCorner(hull: number[], x: number, y: number, tolerance: number): boolean {
  const at = hull.length - 4;
  const toLastX = hull[at + 2] - hull[at];
  const toLastY = hull[at + 3] - hull[at + 1];
  const toNewX = x - hull[at];
  const toNewY = y - hull[at + 1];
  const cross = toLastX * toNewY - toLastY * toNewX;
  const slack = tolerance * (Math.abs(toNewX) + Math.abs(toNewY));
  if (Math.abs(cross) > slack) return cross > 0;
  // Noise can shuffle the points of an upright edge, so one that is in line may still be its far end.
  return toLastX * (x - hull[at + 2]) + toLastY * (y - hull[at + 3]) < 0;
}

/** Where in `xy` the point furthest from `x`, `y` stands. */
export function furthestFrom(xy: number[], x: number, y: number): number {
  let furthest = 0;
  let most = -1;
  for (let at = 0; at < xy.length; at += 2) {
    const squared = (xy[at] - x) ** 2 + (xy[at + 1] - y) ** 2;
    if (squared > most) [most, furthest] = [squared, at];
  }
  return furthest;
}
