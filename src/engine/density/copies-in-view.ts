// The subtrees of about a view's size that reach into it. They follow from the view alone, and not
// from its pixels, so a coarse picture and a fine one sum the same ones.

import { PATH_TOLERANCE } from '../figure.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, PLACEMENT_SIZE, type Summary } from '../flat/summary/summary.ts';
import { childHash } from '../rewrite/node-hash.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { type Bounds, overlaps } from '../view/bounds.ts';
import type { PixelGrid } from '../view/viewport.ts';
import { boxOfCopy, type CopyInView, merged, sampled } from './crowding.ts';
import { isDust } from './subtree-summer.ts';
import { isLineOrDot } from './tile-plans.ts';

/** The radius of the largest, over the view's longer side. It shrinks while they are few. */
const RADIUS = { most: 0.6, least: 1 / 16, step: Math.SQRT2 };
/** With so many, each has a short enough part of the path for the mean of its shades to give the mean of its colours. */
const ENOUGH_COPIES = 24;
/** Where more lie on one place, a sample of them stands for them all. */
const MOST_CROWDING = 1024;
/** What a copy with few lines counts for in that. It bounds how many copies there are. */
const LEAST_SHARE = 1 / 24;
/** Copies that fall on each other become one if their shades agree to this much. */
const SAME_SHADE = 16 * PATH_TOLERANCE;
/** As a share of the radius. */
const HULL_ERROR = 2 ** -40;
const WORK_PER_COPY = 60;

/** In path order and in the grid's pixels, as far as `limit` along the path. */
export function* copiesInView(
  root: Summary,
  grid: PixelGrid,
  marginPxOf: (subtree: Summary, pxPerUnit: number) => number,
  limit: number,
): Task<CopyInView[]> {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx } = grid;
  const view: Bounds = { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx };
  const sidePx = Math.max(widthPx, heightPx);
  const [x, y] = [widthPx / 2 - centerX * pxPerUnit, heightPx / 2 - centerY * pxPerUnit];
  const whole = {
    subtree: root,
    x,
    y,
    a: pxPerUnit,
    b: 0,
    branch: 0,
    weight: 1,
    firstShade: 0,
    shadeRange: 1,
  };
  let copies: CopyInView[] = [{ ...whole, position: 0, hash: 0, chanceKept: 1, isRetraced: false }];
  let mostRadiusPx = RADIUS.most * sidePx;
  let work = 0;
  let mayMerge = root.hasOverdraw;
  const isCut = ({ position, subtree }: CopyInView): boolean => position + subtree.segments > limit;
  const mustSplit = (copy: CopyInView): boolean => {
    const scale = Math.hypot(copy.a, copy.b);
    const isLarge = copy.subtree.radius * scale > mostRadiusPx;
    return copy.subtree === root || (!isLineOrDot(copy.subtree, scale) && (isLarge || isCut(copy)));
  };

  for (;;) {
    // Where subtrees hardly shrink, going on to the smaller radius would make millions.
    if (copies.length >= ENOUGH_COPIES) mostRadiusPx = RADIUS.most * sidePx;
    if (!copies.some(mustSplit)) {
      mostRadiusPx /= RADIUS.step;
      if (copies.length >= ENOUGH_COPIES || mostRadiusPx < RADIUS.least * sidePx) break;
      continue;
    }
    const next: CopyInView[] = [];
    for (const copy of copies) {
      for (const each of mustSplit(copy) ? childrenOf(copy) : [copy]) {
        const scale = Math.hypot(each.a, each.b);
        const isDrawn = each.subtree.hull.length > 0 && each.position < limit;
        if (isDrawn && mayReach(each, view, marginPxOf(each.subtree, scale))) next.push(each);
        work += WORK_PER_COPY;
        if (work < WORK_PER_STEP) continue;
        yield { work, progress: 0 };
        work = 0;
      }
    }
    const kindOf = (copy: CopyInView): number =>
      isCut(copy) ? -1 : Math.floor(copy.firstShade / SAME_SHADE);
    const distinct = mayMerge ? merged(next, grid, kindOf) : next;
    mayMerge &&= distinct.length < next.length || next.length < MOST_CROWDING;
    yield { work: Math.min(WORK_PER_STEP, next.length * WORK_PER_COPY), progress: 0 };
    copies = sampled(distinct, grid, MOST_CROWDING, LEAST_SHARE);
  }
  return copies.map((copy) => (isCut(copy) ? cutAt(limit, copy) : copy));
}

/** The circle of a copy that is larger than the view says little, so each edge of its hull is tried too. */
function mayReach(copy: CopyInView, view: Bounds, marginPx: number): boolean {
  if (!overlaps(boxOfCopy(copy, marginPx), view, 0)) return false;
  const { subtree, a, b } = copy;
  const scale = Math.hypot(a, b);
  const viewRadiusPx = Math.hypot(view.maxX, view.maxY) / 2 + marginPx;
  if (subtree.radius * scale < viewRadiusPx) return true;
  const [x, y] = [view.maxX / 2 - copy.x, view.maxY / 2 - copy.y];
  const [u, v] = [(a * x + b * y) / scale / scale, (a * y - b * x) / scale / scale];
  const { hull, hullSlack, radius } = subtree;
  const reach = viewRadiusPx / scale + hullSlack + radius * HULL_ERROR;
  for (let at = 0, last = hull.length - 2; at < hull.length; last = at, at += 2) {
    const [du, dv] = [hull[at] - hull[last], hull[at + 1] - hull[last + 1]];
    if ((u - hull[at]) * dv - (v - hull[at + 1]) * du > reach * Math.sqrt(du * du + dv * dv)) return false;
  }
  return true;
}

function* childrenOf(parent: CopyInView): Generator<CopyInView> {
  const { children, placements, segments } = parent.subtree;
  const { a, b, weight } = parent;
  let before = 0;
  for (const [index, subtree] of children.entries()) {
    const at = index * PLACEMENT_SIZE;
    yield {
      subtree,
      x: parent.x + (a * placements[at + AT_X] - b * placements[at + AT_Y]),
      y: parent.y + (b * placements[at + AT_X] + a * placements[at + AT_Y]),
      a: a * placements[at + AT_A] - b * placements[at + AT_B],
      b: b * placements[at + AT_A] + a * placements[at + AT_B],
      branch: parent.branch + placements[at + AT_BRANCH],
      weight,
      firstShade: parent.firstShade + (parent.shadeRange * before) / segments,
      shadeRange: (parent.shadeRange * subtree.segments) / segments,
      position: parent.position + before,
      hash: childHash(parent.hash, index),
      chanceKept: 1,
      isRetraced: parent.isRetraced,
      isDust: isDust(parent.subtree),
    };
    before += subtree.segments;
  }
}

/** A segment is drawn as far as the limit. Anything else that it cuts is under a pixel across. */
function cutAt(limit: number, copy: CopyInView): CopyInView {
  const share = (limit - copy.position) / copy.subtree.segments;
  return { ...copy, a: copy.a * share, b: copy.b * share };
}
