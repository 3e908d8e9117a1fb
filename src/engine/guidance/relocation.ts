// Where a close view goes when its figure is replaced by another.

import type { Orbit } from '../../language/system.ts';
import type { Figure } from '../figure.ts';
import { followPath, pathTo } from '../flat/exact/tree-path.ts';
import type { Task } from '../task.ts';
import { anchorAt, anchoredFor, offsetFrom, shifted, type WorldPoint } from '../view/anchor.ts';
import { nearest, type PointOnPath } from './nearest.ts';
import type { Square } from './probe.ts';

/** As a share of the view. */
const TOLERANCE = 1e-4;

/** A place on the old path, the same place on the new one, and how much larger things are round it. */
export interface Relocation {
  from: WorldPoint;
  to: WorldPoint;
  growth: number;
}

export function relocatedPoint(
  point: WorldPoint,
  scale: number,
  { from, to, growth }: Relocation,
): WorldPoint {
  const [dx, dy] = offsetFrom(from, point);
  return shifted(anchoredFor(scale / growth, to), dx * growth, dy * growth);
}

/** Null if the view is empty, or if the two figures are better laid over each other by their outlines. */
export function* relocation(before: Figure, after: Figure, view: Square): Task<Relocation | null> {
  const isSameDepth = before.measure.depth === after.measure.depth;
  const hasTrees = before.exactTree && after.exactTree;
  if (!after.measure.bounds || !(hasTrees || isSameDepth)) return null;
  const tolerance = view.halfSide * TOLERANCE;
  const found = yield* nearest(before, {
    from: view.center,
    within: view.halfSide,
    tolerance,
    orbit: view.orbit,
  });
  if (!found) return null;
  if (!before.exactTree || !after.exactTree) return alongPath(before, after, found, view.orbit);

  const [tree, newTree] = [yield* before.exactTree(), yield* after.exactTree()];
  const path = yield* pathTo(tree, tree.pointOf(anchorAt(found.point)), 4 * tolerance);
  if (!path) return null;
  const { point, radii } = followPath(path, tree, newTree);
  // The smallest subtrees change their shape with the depth, and the largest with anything else.
  const [radius, newRadius] = isSameDepth
    ? (radii.find(([each]) => each <= view.halfSide) ?? radii[radii.length - 1])
    : (radii.findLast(([each], level) => each >= 8 * view.halfSide && level < path.steps.length) ?? radii[0]);
  const [from, to] = [tree.anchorOf(path.point), newTree.anchorOf(point)].map((anchor) => ({
    x: 0,
    y: 0,
    anchor,
  }));
  return { from, to, growth: radius > 0 && newRadius > 0 ? newRadius / radius : 1 };
}

/** Null if the new path has not been read that far. */
function alongPath(
  before: Figure,
  after: Figure,
  { position, point: from }: PointOnPath,
  orbit?: Orbit,
): Relocation | null {
  const [{ segments }, { exactSegments, segments: newSegments }] = [before.measure, after.measure];
  const index = Math.floor(exactSegments === null ? position : (position / segments) * newSegments);
  const [old, now] = [before.segmentAt(Math.floor(position), orbit), after.segmentAt(index, orbit)];
  if (!old || !now) return null;
  const [length, newLength] = [old, now].map(([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0));
  const share = Math.min(1, Math.hypot(...offsetFrom({ x: old[0], y: old[1] }, from)) / length || 0);
  const to = { x: now[0] + (now[2] - now[0]) * share, y: now[1] + (now[3] - now[1]) * share };
  return {
    from,
    to,
    growth: !orbit && segments === newSegments && length * newLength > 0 ? newLength / length : 1,
  };
}
