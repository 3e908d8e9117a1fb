/** Cuts the line at `ends[at]` down to the box of the given half-sizes about the origin. False if it misses. */
export function clipLine(ends: Float64Array, at: number, halfWidth: number, halfHeight: number): boolean {
  for (let axis = 0; axis < 2; axis++) {
    const half = axis === 0 ? halfWidth : halfHeight;
    const from = ends[at + axis];
    const to = ends[at + 2 + axis];
    if (Math.min(from, to) > half || Math.max(from, to) < -half) return false;
    const other = 1 - axis;
    const slope = (ends[at + 2 + other] - ends[at + other]) / (to - from);
    // Interpolating from the nearer end loses the least when the other is far away.
    const anchor = Math.abs(from) < Math.abs(to) ? at : at + 2;
    const anchorAlong = ends[anchor + axis];
    const anchorAcross = ends[anchor + other];
    for (let end = at; end <= at + 2; end += 2) {
      if (Math.abs(ends[end + axis]) <= half) continue;
      ends[end + axis] = Math.sign(ends[end + axis]) * half;
      ends[end + other] = anchorAcross + (ends[end + axis] - anchorAlong) * slope;
    }
  }
  return true;
}
