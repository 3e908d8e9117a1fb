// Outlines that meet themselves, which ear clipping cannot fill. They come as x, y pairs.

import { withRoom } from '../../grow.ts';

/** These bound the time for one outline, whose crossings may be as many as its corners squared. */
const MOST_BOX_TESTS = 1 << 23;
const MOST_EDGE_VISITS = 1 << 19;

/** Least x and y, then greatest, for each node of a binary heap whose leaves are the edges. */
let boxes = new Float64Array(0);

/** Whether an outline goes once round its mean corner and never back, as most leaves do. That is quick to tell. */
function isStarShaped(xy: number[], slack: number): boolean {
  let x = 0;
  let y = 0;
  for (let at = 0; at < xy.length; at += 2) {
    x += xy[at];
    y += xy[at + 1];
  }
  x /= xy.length / 2;
  y /= xy.length / 2;
  let way = 0;
  let rounds = 0;
  for (let from = xy.length - 2, to = 0; to < xy.length; from = to, to += 2) {
    if (xy[from + 1] <= y && xy[to + 1] > y) rounds++;
    if (isSameCorner(xy, from, to, slack)) continue;
    const area = (xy[from] - x) * (xy[to + 1] - y) - (xy[from + 1] - y) * (xy[to] - x);
    way ||= area;
    if (!(area * way > 0)) return false;
  }
  return rounds === 1;
}

function isSameCorner(xy: number[], a: number, b: number, slack: number): boolean {
  return Math.abs(xy[a] - xy[b]) + Math.abs(xy[a + 1] - xy[b + 1]) <= slack;
}

/** Whether two edges that are not neighbours come within `slack` of each other. True if that takes too long to tell. */
export function mayTouchItself(xy: number[], slack: number): boolean {
  if (isStarShaped(xy, slack)) return false;
  const ring: number[] = [];
  for (let at = 0, before = xy.length - 2; at < xy.length; before = at, at += 2)
    if (!isSameCorner(xy, before, at, slack)) ring.push(at);
  const count = ring.length;
  if (count < 4) return false;
  ring.push(ring[0]);
  const firstLeaf = 1 << (32 - Math.clz32(count - 1));
  boxes = withRoom(boxes, firstLeaf * 8);
  const box = boxes;
  for (let node = firstLeaf * 2 - 1; node > 0; node--) {
    const edge = node - firstLeaf;
    for (let axis = 0, at = node * 4; axis < 2; axis++, at++) {
      if (edge < 0) {
        box[at] = Math.min(box[node * 8 + axis], box[node * 8 + axis + 4]);
        box[at + 2] = Math.max(box[node * 8 + axis + 2], box[node * 8 + axis + 6]);
      } else {
        box[at] =
          edge < count ? Math.min(xy[ring[edge] + axis], xy[ring[edge + 1] + axis]) - slack : Infinity;
        box[at + 2] = edge < count ? Math.max(xy[ring[edge] + axis], xy[ring[edge + 1] + axis]) : -Infinity;
      }
    }
  }
  const isBeside = (edge: number, other: number): boolean => {
    const [from, to] = [sideOf(xy, ring, edge, other), sideOf(xy, ring, edge, other + 1)];
    return Math.min(from, to) > slack || Math.max(from, to) < -slack;
  };
  let tests = 0;
  const touch = (a: number, b: number): boolean => {
    if (box[a * 4] > box[b * 4 + 2] || box[a * 4 + 1] > box[b * 4 + 3]) return false;
    if (box[b * 4] > box[a * 4 + 2] || box[b * 4 + 1] > box[a * 4 + 3]) return false;
    if (++tests > MOST_BOX_TESTS) return true;
    if (a >= firstLeaf) {
      if (b - a < 2 || b - a === count - 1) return false;
      return !isBeside(a - firstLeaf, b - firstLeaf) && !isBeside(b - firstLeaf, a - firstLeaf);
    }
    if (touch(2 * a, 2 * b) || touch(2 * a, 2 * b + 1) || touch(2 * a + 1, 2 * b + 1)) return true;
    return a !== b && touch(2 * a + 1, 2 * b);
  };
  return touch(1, 1);
}

/** Roughly how far a corner lies to the left of an edge. */
function sideOf(xy: number[], ring: number[], edge: number, corner: number): number {
  const from = ring[edge];
  const dx = xy[ring[edge + 1]] - xy[from];
  const dy = xy[ring[edge + 1] + 1] - xy[from + 1];
  const area = dx * (xy[ring[corner] + 1] - xy[from + 1]) - dy * (xy[ring[corner]] - xy[from]);
  return area / (Math.abs(dx) + Math.abs(dy));
}

interface Edge {
  index: number;
  /** 1 if the outline runs up it, and -1 if down. */
  winding: number;
  bottom: number;
  top: number;
  bottomX: number;
  slope: number;
  /** Where the sweep line last met it, and which of the cuts is its own. */
  x: number;
  cut: number;
  /** The right side of the trapezoid that it is the left side of, before the sweep line and after it. */
  right: Edge | null;
  nextRight: Edge | null;
  /** The first and last of the cuts along the base of that trapezoid. */
  baseFrom: number;
  baseTo: number;
}

export interface Sweep {
  /** Places along the outline: 2.5 is half-way from corner 2 to corner 3. */
  cuts: number[];
  /** Three indices of cuts for each triangle. */
  vertices: number[];
  /** Whether all that is filled has a winding number of 1, or all of it -1. */
  windsOnce: boolean;
}

const xAt = ({ bottom, bottomX, slope }: Edge, y: number): number => bottomX + (y - bottom) * slope;

/**
 * Fills by the non-zero rule, with a line that sweeps upwards and stops at each corner and crossing. Stops are
 * kept a least distance apart, which merges those that differ by rounding, and coarsens a huge tangle.
 */
export function sweep(xy: number[], slack: number): Sweep {
  const waiting = edgesOf(xy).sort((a, b) => b.bottom - a.bottom);
  const leastRise = waiting.reduce((sum, { bottom, top }) => sum + (top - bottom) / MOST_EDGE_VISITS, slack);
  const cuts: number[] = [];
  const vertices: number[] = [];
  const windings = new Set<number>();
  let active: Edge[] = [];
  for (let y = waiting.at(-1)?.bottom ?? Infinity; y < Infinity; ) {
    const above = y + leastRise;
    while ((waiting.at(-1)?.bottom ?? Infinity) <= above) active.push(waiting.pop() as Edge);
    const met = active;
    for (const edge of met) {
      edge.x = xAt(edge, above);
      edge.nextRight = null;
    }
    active = met.filter(({ top }) => top > above).sort((a, b) => a.x - b.x);
    let stop = waiting.at(-1)?.bottom ?? Infinity;
    let left: Edge | null = null;
    for (let at = 0, winding = 0; at < active.length; at++) {
      const [edge, next] = [active[at], active[at + 1] as Edge | undefined];
      winding += edge.winding;
      stop = Math.min(stop, edge.top);
      if (next) {
        const end = Math.min(edge.top, next.top);
        const [gap, endGap] = [next.x - edge.x, xAt(next, end) - xAt(edge, end)];
        if (endGap < -slack) stop = Math.min(stop, above + ((end - above) * gap) / (gap - endGap));
        // Nothing lies between two edges that retrace each other.
        if (gap <= slack && endGap <= slack) continue;
      }
      if (winding !== 0) {
        windings.add(winding);
        left ??= edge;
      } else if (left) {
        left.nextRight = edge;
        left = null;
      }
    }
    const changed = met.filter(({ right, nextRight }) => right !== nextRight);
    cutTrapezoids(changed, y, above, slack, cuts, vertices);
    y = stop;
  }
  return { cuts, vertices, windsOnce: windings.size === 1 && (windings.has(1) || windings.has(-1)) };
}

function edgesOf(xy: number[]): Edge[] {
  return Array.from({ length: xy.length / 2 }, (_, index): Edge => {
    const [from, to] = [index * 2, (index * 2 + 2) % xy.length];
    const [winding, low, high] = xy[to + 1] > xy[from + 1] ? [1, from, to] : [-1, to, from];
    const [bottomX, bottom, top] = [xy[low], xy[low + 1], xy[high + 1]];
    const slope = (xy[high] - bottomX) / (top - bottom);
    return {
      index,
      winding,
      bottom,
      top,
      bottomX,
      slope,
      x: 0.5,
      cut: 0,
      right: null,
      nextRight: null,
      baseFrom: 0,
      baseTo: -1,
    };
  }).filter(({ bottom, top }) => top > bottom);
}

/** Ends and starts trapezoids at `y`. They share every vertex on that line, since a T-junction would show as a crack. */
function cutTrapezoids(
  lefts: Edge[],
  y: number,
  above: number,
  slack: number,
  cuts: number[],
  vertices: number[],
): void {
  const sides: Edge[] = [];
  for (const left of lefts) for (const side of [left, left.right, left.nextRight]) if (side) sides.push(side);
  const heightOn = ({ bottom, top }: Edge): number => (top <= above ? top : Math.max(bottom, y));
  for (const side of sides) side.x = xAt(side, heightOn(side));
  let lastX = -Infinity;
  for (const side of sides.sort((a, b) => a.x - b.x)) {
    const share = (heightOn(side) - side.bottom) / (side.top - side.bottom);
    if (side.x - lastX > slack) cuts.push(side.index + (side.winding > 0 ? share : 1 - share));
    side.cut = cuts.length - 1;
    lastX = side.x;
  }
  for (const left of lefts) {
    const { cut, right, nextRight, baseFrom, baseTo } = left;
    for (let at = baseFrom; at < baseTo; at++) vertices.push(at, at + 1, cut);
    for (let at = cut; right && at < right.cut; at++) vertices.push(baseTo, at + 1, at);
    left.right = nextRight;
    left.baseFrom = cut;
    left.baseTo = Math.max(cut, nextRight?.cut ?? cut);
  }
}
