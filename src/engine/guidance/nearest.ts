import type { Orbit } from '../../language/system.ts';
import type { Figure } from '../figure.ts';
import type { Task } from '../task.ts';
import { ORIGIN, offsetFrom, type WorldPoint } from '../view/anchor.ts';
import { reachOf } from '../view/bounds.ts';
import { boundsInView } from '../view/orbit.ts';
import { type Probe, probe } from './probe.ts';

/** Each probe that finds nothing is followed by one this much wider. */
const WIDENING = 8;
/** The segments behind a proxy lie within this many cells of its middle. */
const PROXY_CELLS = 3;
/** The first probe is this many tolerances across, so that ink close by is found in a few. */
const FIRST_TOLERANCES = 256;

/** In world units. */
export interface NearestSearch {
  from: WorldPoint;
  within: number;
  /** How far the answer may be from the line. */
  tolerance: number;
  orbit?: Orbit;
}

export interface PointOnPath {
  point: WorldPoint;
  /** In segments from the start, as far as a double tells. */
  position: number;
  /** In space: that of the nearest surface there. */
  depth: number;
}

/** About the nearest point of the figure. Probes widen until one sees ink, and then close in on it. */
export function* nearest(
  figure: Figure,
  { from, within: asked, tolerance, orbit }: NearestSearch,
): Task<PointOnPath | null> {
  const bounds = boundsInView(figure.measure, orbit);
  if (!bounds) return null;
  // Until a streamed figure has been read, there may be nothing to find however far the probes look.
  const within = Math.min(asked, 2 * (reachOf(bounds) + Math.hypot(...offsetFrom(ORIGIN, from))) + tolerance);
  let halfSide = Math.min(within, (tolerance * FIRST_TOLERANCES) / 2);
  let seen = yield* probe(figure, { center: from, halfSide, orbit });
  while (seen.lines.length === 0) {
    if (halfSide >= within) return null;
    halfSide = Math.min(within, halfSide * WIDENING);
    seen = yield* probe(figure, { center: from, halfSide, orbit });
  }
  let found = nearestIn(seen, from);
  while (seen.cellSize > tolerance) {
    seen = yield* probe(figure, { center: found.point, halfSide: seen.cellSize * PROXY_CELLS, orbit });
    if (seen.lines.length === 0) break;
    found = nearestIn(seen, from);
  }
  return found;
}

function nearestIn({ lines, cellSize, pointAt }: Probe, from: WorldPoint): PointOnPath {
  const [fromX, fromY] = offsetFrom(pointAt(0, 0), from).map((offset) => offset / cellSize);
  let best = { x: 0, y: 0, position: 0, depth: 0, remoteness: Infinity };
  for (const { ends, position, depth } of lines) {
    const [dx, dy] = [ends[2] - ends[0], ends[3] - ends[1]];
    const along = ((fromX - ends[0]) * dx + (fromY - ends[1]) * dy) / (dx * dx + dy * dy) || 0;
    const share = Math.max(0, Math.min(1, along));
    const [x, y] = [ends[0] + dx * share, ends[1] + dy * share];
    // The squared distance less a constant, which would swamp it when `from` is far away.
    const remoteness = x * (x - 2 * fromX) + y * (y - 2 * fromY);
    const isInFront =
      Math.hypot(x - best.x, y - best.y) < 1 && depth !== best.depth && best.remoteness < Infinity;
    if (isInFront ? depth > best.depth : remoteness <= best.remoteness)
      best = { x, y, position, depth, remoteness };
  }
  return { point: pointAt(best.x, best.y), position: best.position, depth: best.depth };
}
