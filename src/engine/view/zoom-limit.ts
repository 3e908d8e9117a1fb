import type { Measure } from '../measure.ts';
import { reachOf } from './bounds.ts';

/** Doubles round at 2^-53 of a coordinate, and a position gathers a few such errors on its way. */
const MOST_REACH_PX = 2 ** 48;
/** Once the shortest segment is this long, a closer view has nothing more to show. */
const MOST_SHORTEST_SEGMENT_PX = 2 ** 16;
/** Squares of world sizes must not vanish. */
const MOST_PX_PER_UNIT = 1e140;

/** The closest view of a figure that reaches so far from the origin. Only summaries tell of a shortest segment. */
export function largestScale(reach: number, shortestSegment = Infinity): number {
  const inDoubles = MOST_REACH_PX / Math.max(reach, 1e-120);
  return Math.max(inDoubles, Math.min(MOST_PX_PER_UNIT, MOST_SHORTEST_SEGMENT_PX / shortestSegment));
}

export function largestScaleOf({
  bounds,
  shortestSegment,
}: Pick<Measure, 'bounds' | 'shortestSegment'>): number {
  return bounds ? largestScale(reachOf(bounds), shortestSegment) : MOST_PX_PER_UNIT;
}
