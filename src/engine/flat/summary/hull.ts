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
      while (hull.length >= sideStart + 4 && !turnsLeft(hull, x, y)) hull.length -= 2;
      hull.push(x, y);
    }
    hull.length -= 2;
    order.reverse();
  }
  return withoutFlatCorners(hull, reach * FLATNESS);
}

function turnsLeft(hull: number[], x: number, y: number): boolean {
  const at = hull.length - 4;
  return (hull[at + 2] - hull[at]) * (y - hull[at + 1]) > (hull[at + 3] - hull[at + 1]) * (x - hull[at]);
}

/** Left in, such corners would multiply from one depth to the next. */
function withoutFlatCorners(hull: number[], tolerance: number): number[] {
  const kept = [hull[0], hull[1]];
  for (let at = 2; at < hull.length; at += 2) {
    const fromX = kept[kept.length - 2];
    const fromY = kept[kept.length - 1];
    const next = (at + 2) % hull.length;
    const [edgeX, edgeY] = [hull[next] - fromX, hull[next + 1] - fromY];
    const [cornerX, cornerY] = [hull[at] - fromX, hull[at + 1] - fromY];
    const along = Math.max(
      0,
      Math.min(1, (cornerX * edgeX + cornerY * edgeY) / (edgeX * edgeX + edgeY * edgeY) || 0),
    );
    if (Math.abs(cornerX - along * edgeX) + Math.abs(cornerY - along * edgeY) > tolerance)
      kept.push(hull[at], hull[at + 1]);
  }
  return kept;
}
