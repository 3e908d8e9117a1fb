/** A circle round some geometry, and half of its longest chord: enough to draw a proxy for it. */
export interface BoundingDisc {
  centerX: number;
  centerY: number;
  radius: number;
  axisX: number;
  axisY: number;
}

/** Geometry this many cells in radius, or less, is collapsed to a proxy: one line along its axis. */
export const PROXY_RADIUS_CELLS = 0.75;

/** How much of its axis a proxy draws: all for elongated geometry, and less for a dense tangle, which is drawn wider. */
export function axisShareOf({ radius }: BoundingDisc, length: number): number {
  return length > 6 * radius ? 0.5 : 1;
}

/** Takes one or more x, y pairs. */
export function discOf(xy: ArrayLike<number>): BoundingDisc {
  const from = furthestFrom(xy, xy[0], xy[1]);
  const to = furthestFrom(xy, xy[from], xy[from + 1]);
  const [axisX, axisY] = [(xy[to] - xy[from]) / 2, (xy[to + 1] - xy[from + 1]) / 2];
  const [centerX, centerY] = [xy[from] + axisX, xy[from + 1] + axisY];
  const rim = furthestFrom(xy, centerX, centerY);
  return { centerX, centerY, radius: Math.hypot(xy[rim] - centerX, xy[rim + 1] - centerY), axisX, axisY };
}

/** Where in `xy` the point furthest from `x`, `y` stands. */
function furthestFrom(xy: ArrayLike<number>, x: number, y: number): number {
  let furthest = 0;
  let most = -1;
  for (let at = 0; at < xy.length; at += 2) {
    const squared = (xy[at] - x) ** 2 + (xy[at + 1] - y) ** 2;
    if (squared <= most) continue;
    most = squared;
    furthest = at;
  }
  return furthest;
}
