/**
 * The shares of a line, from its start, between which it lies within `margin` of a grid.
 * The line is x0, y0, z0, x1, y1, z1, and must come that near.
 */
export function sharesInView(
  ends: Float64Array,
  sizes: number[],
  margin: number,
): [from: number, to: number] {
  let [from, to] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const step = ends[axis + 3] - ends[axis];
    if (step === 0) continue;
    const [low, high] = [(-margin - ends[axis]) / step, (sizes[axis] + margin - ends[axis]) / step];
    from = Math.max(from, Math.min(low, high));
    to = Math.min(to, Math.max(low, high));
  }
  return [from, Math.max(from, to)];
}

/** The part of a convex outline of x, y, z corners that lies within `margin` of a grid. */
export function outlineInView(outline: number[][], sizes: number[], margin: number): number[][] {
  let corners = outline;
  for (const axis of [0, 1]) {
    for (const side of [-1, 1]) {
      const edge = side < 0 ? -margin : sizes[axis] + margin;
      corners = corners.flatMap((corner, index, all) => {
        const next = all[(index + 1) % all.length];
        const [beyond, nextBeyond] = [(corner[axis] - edge) * side, (next[axis] - edge) * side];
        const kept = beyond <= 0 ? [corner] : [];
        if (beyond * nextBeyond >= 0) return kept;
        const share = beyond / (beyond - nextBeyond);
        return [...kept, corner.map((value, i) => value + (next[i] - value) * share)];
      });
    }
  }
  return corners;
}
