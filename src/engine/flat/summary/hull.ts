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
  let end = 0;
  for (let side = 0; side < 2; side++) {
    const sideStart = end;
    for (let i = 0; i < order.length; i++) {
      const x = xy[order[i]];
      const y = xy[order[i] + 1];
      while (end >= sideStart + 4 && !turnsLeft(hull, end - 4, x, y)) end -= 2;
      hull[end++] = x;
      hull[end++] = y;
    }
    end -= 2;
    order.reverse();
  }
  hull.length = end;
  return withoutFlatCorners(hull, reach * FLATNESS);
}

function turnsLeft(hull: number[], at: number, x: number, y: number): boolean {
  return (hull[at + 2] - hull[at]) * (y - hull[at + 1]) > (hull[at + 3] - hull[at + 1]) * (x - hull[at]);
}

/** Left in, such corners would multiply from one depth to the next. */
function withoutFlatCorners(hull: number[], tolerance: number): number[] {
  const kept = [hull[0], hull[1]];
  for (let at = 2; at < hull.length; at += 2) {
    const fromX = kept[kept.length - 2];
    const fromY = kept[kept.length - 1];
    const next = (at + 2) % hull.length;
    const edgeX = hull[next] - fromX;
    const edgeY = hull[next + 1] - fromY;
    const cornerX = hull[at] - fromX;
    const cornerY = hull[at + 1] - fromY;
    const along = Math.max(
      0,
      Math.min(1, (cornerX * edgeX + cornerY * edgeY) / (edgeX * edgeX + edgeY * edgeY) || 0),
    );
    if (Math.abs(cornerX - along * edgeX) + Math.abs(cornerY - along * edgeY) > tolerance)
      kept.push(hull[at], hull[at + 1]);
  }
  return kept;
}

/** Leaves out corners of a hull, so that no point of it lies further than `tolerance` from what is left. */
export function thinned(hull: number[], tolerance: number): number[] {
  const kept = [hull[0], hull[1]];
  // The corner that strays furthest from a chord only moves on as the chord's end does.
  for (let from = 0, furthest = 2, to = 4; to <= hull.length; to += 2) {
    const end = to % hull.length;
    const chordX = hull[end] - hull[from];
    const chordY = hull[end + 1] - hull[from + 1];
    const stray = (at: number): number =>
      (hull[at] - hull[from]) * chordY - (hull[at + 1] - hull[from + 1]) * chordX;
    while (furthest + 2 < to && stray(furthest + 2) >= stray(furthest)) furthest += 2;
    // At the tip of a thin hull, corners can be near the chord's line and yet far past its ends.
    const isAlong =
      (hull[from + 2] - hull[from]) * chordX + (hull[from + 3] - hull[from + 1]) * chordY > 0 &&
      (hull[end] - hull[to - 2]) * chordX + (hull[end + 1] - hull[to - 1]) * chordY > 0;
    if (isAlong && stray(furthest) <= tolerance * Math.sqrt(chordX * chordX + chordY * chordY)) continue;
    from = to - 2;
    furthest = to;
    kept.push(hull[from], hull[from + 1]);
  }
  return kept;
}
