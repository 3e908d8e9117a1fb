/** Corners flatter than this share of the hull's size are rounding noise along a straight edge. */
const FLATNESS = 2 ** -46;

/** For Shell's sort, which has no calls to pay for. A figure with variants has thousands of small hulls. */
const GAPS = [16577, 4193, 1073, 281, 77, 23, 8, 1].map((points) => points * 2);

// Scratch space, seeded with fractions so that it holds doubles.
const side = [0.5];
const chain = [0.5];

/** The corners of the convex hull of the x, y pairs before `end`, by Andrew's monotone chain. */
export function convexHull(xy: number[], end = xy.length): number[] {
  if (end <= 4) return xy.slice(0, end);
  let first = 0;
  let last = 0;
  let reach = 0;
  for (let at = 0; at < end; at += 2) {
    const x = xy[at];
    const y = xy[at + 1];
    if (x < xy[first] || (x === xy[first] && y < xy[first + 1])) first = at;
    if (x > xy[last] || (x === xy[last] && y > xy[last + 1])) last = at;
    reach = Math.max(reach, Math.abs(x), Math.abs(y));
  }
  const lowerEnd = addSide(xy, end, first, last, 1, 0);
  return withoutFlatCorners(chain, addSide(xy, end, last, first, -1, lowerEnd), reach * FLATNESS);
}

/** Writes into `chain` the corners on the right of the way from one extreme point up to the other. Returns their end. */
function addSide(
  xy: number[],
  end: number,
  from: number,
  to: number,
  direction: number,
  start: number,
): number {
  const wayX = xy[to] - xy[from];
  const wayY = xy[to + 1] - xy[from + 1];
  let count = 0;
  for (let at = 0; at < end; at += 2) {
    if (wayX * (xy[at + 1] - xy[from + 1]) >= wayY * (xy[at] - xy[from])) continue;
    side[count++] = xy[at] * direction;
    side[count++] = xy[at + 1] * direction;
  }
  sortPairs(side, count);
  side[count++] = xy[to] * direction;
  side[count++] = xy[to + 1] * direction;

  let top = start;
  chain[top++] = xy[from];
  chain[top++] = xy[from + 1];
  for (let at = 0; at < count; at += 2) {
    const x = side[at] * direction;
    const y = side[at + 1] * direction;
    while (top >= start + 4 && !turnsLeft(chain, top - 4, x, y)) top -= 2;
    chain[top++] = x;
    chain[top++] = y;
  }
  return top - 2;
}

function sortPairs(xy: number[], end: number): void {
  for (let pass = 0; pass < GAPS.length; pass++) {
    const gap = GAPS[pass];
    for (let next = gap; next < end; next += 2) {
      const x = xy[next];
      const y = xy[next + 1];
      let at = next;
      for (; at >= gap && (xy[at - gap] > x || (xy[at - gap] === x && xy[at - gap + 1] > y)); at -= gap) {
        xy[at] = xy[at - gap];
        xy[at + 1] = xy[at - gap + 1];
      }
      xy[at] = x;
      xy[at + 1] = y;
    }
  }
}

function turnsLeft(hull: number[], at: number, x: number, y: number): boolean {
  return (hull[at + 2] - hull[at]) * (y - hull[at + 1]) > (hull[at + 3] - hull[at + 1]) * (x - hull[at]);
}

/** Left in, such corners would multiply from one depth to the next. */
function withoutFlatCorners(hull: number[], end: number, tolerance: number): number[] {
  let kept = 2;
  for (let at = 2; at < end; at += 2) {
    const fromX = hull[kept - 2];
    const fromY = hull[kept - 1];
    const next = at + 2 < end ? at + 2 : 0;
    const edgeX = hull[next] - fromX;
    const edgeY = hull[next + 1] - fromY;
    const cornerX = hull[at] - fromX;
    const cornerY = hull[at + 1] - fromY;
    const along = Math.max(
      0,
      Math.min(1, (cornerX * edgeX + cornerY * edgeY) / (edgeX * edgeX + edgeY * edgeY) || 0),
    );
    if (Math.abs(cornerX - along * edgeX) + Math.abs(cornerY - along * edgeY) > tolerance) {
      hull[kept++] = hull[at];
      hull[kept++] = hull[at + 1];
    }
  }
  return hull.slice(0, kept);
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
