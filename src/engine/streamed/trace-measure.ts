import { type Bounds, union } from '../geometry/bounds.ts';
import { BRANCH_MASK, BRANCH_SHIFT } from '../geometry/line-style.ts';
import type { Trace } from '../geometry/trace.ts';

const UNIT_SEGMENT: Float64Array = Float64Array.of(0, 0, 1, 0);

/** What one look through a trace tells. */
export interface TraceMeasure {
  /** Twigs count with their circles, so this box may be loose. */
  bounds: Bounds;
  longestSegment: number;
  deepestBranch: number;
}

/** Takes a trace with at least one line. */
export function measureTrace({ count, ends, styles, twigIndices, twigs }: Trace): TraceMeasure {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let longestSquared = Number.MIN_VALUE;
  let deepestBranch = 0;
  for (let line = 0; line < count; line++) {
    let x0 = ends[line * 4];
    let y0 = ends[line * 4 + 1];
    let x1 = ends[line * 4 + 2];
    let y1 = ends[line * 4 + 3];
    const a = x1 - x0;
    const b = y1 - y0;
    let squared = a * a + b * b;
    let branch = (styles[line] & BRANCH_MASK) >> BRANCH_SHIFT;
    if (twigIndices[line] >= 0) {
      const twig = twigs[twigIndices[line]];
      const radius = twig.radius * Math.sqrt(squared);
      x0 += a * twig.centerX - b * twig.centerY - radius;
      y0 += b * twig.centerX + a * twig.centerY - radius;
      x1 = x0 + 2 * radius;
      y1 = y0 + 2 * radius;
      squared *= twig.longestSegment * twig.longestSegment;
      branch += twig.deepestBranch;
    }
    if (x0 < minX) minX = x0;
    if (x1 < minX) minX = x1;
    if (x0 > maxX) maxX = x0;
    if (x1 > maxX) maxX = x1;
    if (y0 < minY) minY = y0;
    if (y1 < minY) minY = y1;
    if (y0 > maxY) maxY = y0;
    if (y1 > maxY) maxY = y1;
    if (squared > longestSquared) longestSquared = squared;
    if (branch > deepestBranch) deepestBranch = branch;
  }
  return { bounds: { minX, minY, maxX, maxY }, longestSegment: Math.sqrt(longestSquared), deepestBranch };
}

/** Widens a tight box to take in a trace, whose loose box is given. Only what sticks out is looked at closely. */
export function widenTightly(tight: Bounds | null, trace: Trace, loose: Bounds): Bounds {
  if (trace.twigs.length === 0) return union(tight, loose);
  let { minX, minY, maxX, maxY } = tight ?? {
    minX: Infinity,
    minY: Infinity,
    maxX: -Infinity,
    maxY: -Infinity,
  };
  const { count, ends, twigIndices, twigs } = trace;
  const inside = loose.minX >= minX && loose.minY >= minY && loose.maxX <= maxX && loose.maxY <= maxY;
  for (let line = 0; line < count && !inside; line++) {
    const x = ends[line * 4];
    const y = ends[line * 4 + 1];
    const a = ends[line * 4 + 2] - x;
    const b = ends[line * 4 + 3] - y;
    let points = UNIT_SEGMENT;
    if (twigIndices[line] >= 0) {
      const twig = twigs[twigIndices[line]];
      const centerX = x + a * twig.centerX - b * twig.centerY;
      const centerY = y + b * twig.centerX + a * twig.centerY;
      const reach = twig.radius * (Math.abs(a) + Math.abs(b));
      if (
        centerX - reach >= minX &&
        centerX + reach <= maxX &&
        centerY - reach >= minY &&
        centerY + reach <= maxY
      )
        continue;
      points = twig.ends;
    }
    for (let at = 0; at < points.length; at += 2) {
      const pointX = x + a * points[at] - b * points[at + 1];
      const pointY = y + b * points[at] + a * points[at + 1];
      if (pointX < minX) minX = pointX;
      if (pointX > maxX) maxX = pointX;
      if (pointY < minY) minY = pointY;
      if (pointY > maxY) maxY = pointY;
    }
  }
  return { minX, minY, maxX, maxY };
}
