// A point of the drawing, as the child indices that lead to it from the root. They lead to the same point in
// a figure with other angles or another depth, where a count of segments would drift from branch to branch.

import { type Task, WORK_PER_STEP } from '../../task.ts';
import { type ExactTree, type FixedPoint, WORK_PER_PLACEMENT } from './exact-tree.ts';
import type { Placed } from './exact-turtle.ts';

/** Counts along the path are in these parts of a segment. */
const PART_BITS = 32n;

export interface TreePath {
  /** Each subtree from the root down, and the index of the child that comes next. */
  steps: { placed: Placed; index: number }[];
  segment: Placed;
  /** How far along that segment, in the tree's fixed point. */
  share: bigint;
  point: FixedPoint;
}

/** The tree path to some segment that passes within about a tolerance of a point. */
export function* pathTo(tree: ExactTree, point: FixedPoint, tolerance: number): Task<TreePath | null> {
  interface Visit {
    placed: Placed;
    index: number;
    parent: Visit | null;
    /** All of it is near enough. */
    isSmall: boolean;
  }
  const stack: Visit[] = [{ placed: tree.root, index: 0, parent: null, isSmall: false }];
  for (let visit = stack.pop(), work = 0; visit; visit = stack.pop()) {
    const parent = visit;
    const children = tree.childrenOf(visit.placed);
    if (children.length === 0) {
      const steps: TreePath['steps'] = [];
      for (let each = visit; each.parent; each = each.parent)
        steps.push({ placed: each.parent.placed, index: each.index });
      const share = tree.shareNearest(point, visit.placed);
      return {
        steps: steps.reverse(),
        segment: visit.placed,
        share,
        point: tree.pointAlong(visit.placed, share),
      };
    }
    const near = children
      .map((placed, index) => ({ placed, index, ...tree.proximityTo(point, placed) }))
      .filter(({ distance }) => parent.isSmall || distance <= tolerance)
      .sort((a, b) => b.distance - a.distance);
    for (const { placed, index, radius } of near)
      stack.push({ placed, index, parent, isSmall: parent.isSmall || radius <= tolerance });
    work += children.length * WORK_PER_PLACEMENT;
    if (work < WORK_PER_STEP) continue;
    yield { work, progress: 0 };
    work = 0;
  }
  return null;
}

/**
 * Follows a tree path in another tree while the rules are the same, and from there on by the share of the
 * segments. `radii` pairs the sizes of the subtrees that were the same, from the root down.
 */
export function followPath(
  path: TreePath,
  tree: ExactTree,
  other: ExactTree,
): { point: FixedPoint; radii: [number, number][] } {
  const radii: [number, number][] = [];
  let there = other.root;
  let level = 0;
  for (; ; level++) {
    const here = path.steps[level]?.placed ?? path.segment;
    radii.push([tree.proximityTo(path.point, here).radius, other.proximityTo(there, there).radius]);
    if (level === path.steps.length || tree.spellingOf(here.subtree) !== other.spellingOf(there.subtree))
      break;
    const [sites, otherSites] = [tree.sitesOf(here.subtree), other.sitesOf(there.subtree)];
    const { index } = path.steps[level];
    // One site may draw several segments.
    const otherIndex = otherSites.indexOf(sites[index]) + index - sites.indexOf(sites[index]);
    if (otherSites[otherIndex] !== sites[index]) break;
    there = other.childrenOf(there)[otherIndex];
  }

  let before = (path.share << PART_BITS) >> BigInt(tree.bits);
  for (const { placed, index } of path.steps.slice(level))
    for (const child of placed.subtree.children.slice(0, index)) before += child.exactSegments << PART_BITS;
  const { exactSegments } = (path.steps[level]?.placed ?? path.segment).subtree;
  return { point: pointAfter(other, there, (before * there.subtree.exactSegments) / exactSegments), radii };
}

function pointAfter(tree: ExactTree, from: Placed, parts: bigint): FixedPoint {
  let [placed, ahead] = [from, parts];
  for (let children = tree.childrenOf(placed); children.length > 0; children = tree.childrenOf(placed)) {
    for (const child of children) {
      placed = child;
      const length = child.subtree.exactSegments << PART_BITS;
      if (ahead < length || child === children.at(-1)) break;
      ahead -= length;
    }
  }
  return tree.pointAlong(placed, (ahead << BigInt(tree.bits)) >> PART_BITS);
}
