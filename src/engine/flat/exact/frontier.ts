// Only the few subtrees that are far larger than a view need more digits than a double has. They are
// taken apart in fixed point, down to a frontier of subtrees that doubles can place about an anchor.

import { type Task, WORK_PER_STEP } from '../../task.ts';
import { type Anchor, anchorAt, centerPointOf, rebased } from '../../view/anchor.ts';
import type { Viewport } from '../../view/viewport.ts';
import { AT_BRANCH, PLACEMENT_SIZE, Summary } from '../summary/summary.ts';
import { type ExactTree, type FixedPoint, type Proximity, WORK_PER_PLACEMENT } from './exact-tree.ts';
import type { Placed } from './exact-turtle.ts';

/** A frontier is made this wide, which leaves room to zoom about a thousand times either way. */
const RADIUS_PX = 2 ** 26;
const MOST_RADIUS_PX = 2 ** 36;
/** Overscan and local positions look this far from a view's centre. */
const NEEDED_VIEWS = 16;
/** Where more subtrees than this lie over one place, the ones that only graze it are left out. */
const MOST_NEAR = 2048;

export interface Frontier {
  anchor: Anchor;
  radius: number;
  /** Replaces the figure's root within the radius, with positions measured from the anchor. */
  root: Summary;
}

interface Near extends Proximity {
  placed: Placed;
  branch: number;
  /** The segments that were left out just before it on the path. */
  gap: number;
}

export function servesViewport({ anchor, radius }: Frontier, viewport: Viewport): boolean {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx, marginPx } = rebased(viewport, anchor);
  const neededPx =
    Math.hypot(centerX, centerY) * pxPerUnit + NEEDED_VIEWS * Math.max(widthPx, heightPx) + marginPx;
  return neededPx <= radius * pxPerUnit && radius * pxPerUnit <= MOST_RADIUS_PX;
}

export function* frontierFor(tree: ExactTree, viewport: Viewport): Task<Frontier> {
  const center = tree.pointOf(anchorAt(centerPointOf(viewport)));
  const radius = RADIUS_PX / viewport.pxPerUnit;
  const isLarge = ({ reach, placed }: Near): boolean => reach > radius && placed.subtree.children.length > 0;
  let near: Near[] = [
    { distance: 0, radius: Infinity, reach: Infinity, placed: tree.root, branch: 0, gap: 0 },
  ];
  let work = 0;
  while (near.some(isLarge)) {
    const next: Near[] = [];
    const furthest = near.length > MOST_NEAR ? grazingOf(near) : Infinity;
    let gap = 0;
    for (const each of near) {
      const { subtree } = each.placed;
      gap += each.gap;
      if (each.distance / each.radius > furthest) {
        gap += subtree.segments;
      } else if (!isLarge(each)) {
        next.push({ ...each, gap });
        gap = 0;
      } else {
        for (const [index, placed] of tree.childrenOf(each.placed).entries()) {
          const proximity = tree.proximityTo(center, placed);
          const branch = each.branch + subtree.placements[index * PLACEMENT_SIZE + AT_BRANCH];
          if (proximity.distance <= radius) next.push({ ...proximity, placed, branch, gap });
          gap = proximity.distance <= radius ? 0 : gap + placed.subtree.segments;
        }
        work += subtree.children.length * WORK_PER_PLACEMENT;
      }
      if (work < WORK_PER_STEP) continue;
      yield { work, progress: 0 };
      work = 0;
    }
    near = next;
  }
  return { anchor: tree.anchorOf(center), radius, root: rootOf(tree, near, center, radius) };
}

function grazingOf(near: Near[]): number {
  return Float64Array.from(near, ({ distance, radius }) => distance / radius).sort()[MOST_NEAR];
}

function rootOf(tree: ExactTree, near: Near[], center: FixedPoint, radius: number): Summary {
  const root = Object.assign(new Summary(-1), tree.root.subtree, {
    children: [],
    placements: [0.5].slice(1),
  }) as Summary;
  for (const { placed, branch, gap, reach } of near) {
    if (gap > 0) {
      // A subtree of no size, far away, keeps the count along the path.
      root.children.push(Object.assign(new Summary(-1), { segments: gap }));
      root.placements.push(2 * radius, 0, 1, 0, 0);
    }
    root.children.push(placed.subtree);
    const piece = reach > radius ? tree.pieceNear(center, placed, 2 * radius) : placed;
    root.placements.push(...tree.placementFrom(center, piece), branch);
  }
  return root;
}
