import { type Task, WORK_PER_STEP } from '../../task.ts';
import { ANCHOR_BITS, type Anchor } from '../../view/anchor.ts';
import type { Point } from '../../view/bounds.ts';
import { toDouble, toFixed } from '../../view/fixed-point.ts';
import { largestScale } from '../../view/zoom-limit.ts';
import { reachOfSummary, type Summary } from '../summary/summary.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { ExactTurtle, type Layout, type Placed } from './exact-turtle.ts';

/** What a placement in fixed point costs, in the units of `Step.work`. */
export const WORK_PER_PLACEMENT = 500;
const SPARE_BITS = 48;
/** A summary's circle was found in doubles, and may be out by this share of its reach. */
const CIRCLE_ERROR = 2 ** -30;

/** A point in the tree's own fixed point. */
export interface FixedPoint {
  x: bigint;
  y: bigint;
}

/** Where a placed subtree's bounding disc lies relative to a point, in world units. */
export interface Proximity {
  /** No part of it is nearer. Negative inside its circle. */
  distance: number;
  radius: number;
  /** How far it reaches from its own origin, which sets the rounding error of its doubles. */
  reach: number;
}

/** A figure's summaries with their placements in fixed point, exact enough for its closest view. */
export class ExactTree {
  readonly root: Placed;
  private readonly shift: bigint;

  /** `modules` counts those of the whole derivation. */
  static *of(root: Summary, modules: number, code: TurtleCode): Task<ExactTree> {
    const summaries = partsFirst(root);
    const widest = summaries.reduce((most, each) => Math.max(most, reachOfSummary(each)), 1);
    const pxPerUnit = largestScale(reachOfSummary(root), root.shortestSegment);
    // A rounding may be repeated once for each module, and is magnified by the subtree that it turns.
    const magnifiers = [modules, widest, pxPerUnit];
    const bits = magnifiers.reduce((sum, each) => sum + Math.ceil(Math.log2(each + 1)), SPARE_BITS);
    const turtle = new ExactTurtle(code, bits);
    const layouts = new Map<Summary, Layout>();
    let work = 0;
    for (const summary of summaries) {
      const { recipe } = summary;
      if (!recipe) continue;
      layouts.set(summary, turtle.layOut(summary, recipe, summary === root, layouts));
      work += (recipe.endSite - recipe.firstSite + 1) * WORK_PER_PLACEMENT;
      if (work < WORK_PER_STEP) continue;
      yield { work, progress: 0 };
      work = 0;
    }
    return new ExactTree(root, code, bits, layouts);
  }

  private constructor(
    root: Summary,
    private readonly code: TurtleCode,
    readonly bits: number,
    private readonly layouts: Map<Summary, Layout>,
  ) {
    this.shift = BigInt(bits);
    this.root = { subtree: root, x: 0n, y: 0n, a: 1n << this.shift, b: 0n };
  }

  /** The symbols of the rule that a summary was made by. */
  spellingOf({ recipe }: Summary): string {
    const { modules, system } = this.code.sites;
    const word = recipe ? modules.slice(recipe.firstSite, recipe.endSite) : [];
    return word.map(({ symbol }) => system.symbols[symbol].text).join(' ');
  }

  /** The sites that a summary's children came from, counted from the first of its rule. */
  sitesOf(summary: Summary): number[] {
    return this.layouts.get(summary)?.children.map(({ site }) => site) ?? [];
  }

  /** In world coordinates, like their parent. None for a single segment. */
  childrenOf({ subtree, x, y, a, b }: Placed): Placed[] {
    const { shift } = this;
    return (this.layouts.get(subtree)?.children ?? []).map((child) => ({
      subtree: child.subtree,
      x: x + ((a * child.x - b * child.y) >> shift),
      y: y + ((b * child.x + a * child.y) >> shift),
      a: (a * child.a - b * child.b) >> shift,
      b: (b * child.a + a * child.b) >> shift,
    }));
  }

  /** The placement as doubles, with its origin measured from a point. */
  placementFrom(point: FixedPoint, { x, y, a, b }: Placed): [x: number, y: number, a: number, b: number] {
    const { bits } = this;
    return [toDouble(x - point.x, bits), toDouble(y - point.y, bits), toDouble(a, bits), toDouble(b, bits)];
  }

  proximityTo(point: FixedPoint, placed: Placed): Proximity {
    const { subtree } = placed;
    const [x, y, a, b] = this.placementFrom(point, placed);
    const scale = Math.hypot(a, b);
    const [radius, reach] = [subtree.radius * scale, reachOfSummary(subtree) * scale];
    const { centerX, centerY } = subtree;
    const toCenter = Math.hypot(x + a * centerX - b * centerY, y + b * centerX + a * centerY);
    const distance = toCenter - radius - reach * CIRCLE_ERROR;
    // The circle of a long segment says little of where it is.
    if (subtree.children.length > 0 || distance > 0) return { distance, radius, reach };
    const foot = this.pointAlong(placed, this.shareNearest(point, placed));
    return { distance: Math.hypot(...this.offsetFrom(point, foot)), radius, reach };
  }

  /** How far along a segment, from 0 to 1 in fixed point, it comes nearest to a point. */
  shareNearest(point: FixedPoint, { x, y, a, b }: Placed): bigint {
    const squared = a * a + b * b;
    return squared === 0n
      ? 0n
      : this.clamped((((point.x - x) * a + (point.y - y) * b) << this.shift) / squared);
  }

  pointAlong({ x, y, a, b }: Placed, share: bigint): FixedPoint {
    return { x: x + ((a * share) >> this.shift), y: y + ((b * share) >> this.shift) };
  }

  /** The part of a segment that lies within a distance, along it, of where it comes nearest to a point. */
  pieceNear(point: FixedPoint, segment: Placed, distance: number): Placed {
    const length = Math.hypot(toDouble(segment.a, this.bits), toDouble(segment.b, this.bits));
    const [middle, half] = [this.shareNearest(point, segment), toFixed(distance / length, this.bits)];
    const [from, to] = [middle - half, middle + half].map((each) =>
      this.pointAlong(segment, this.clamped(each)),
    );
    return { subtree: segment.subtree, ...from, a: to.x - from.x, b: to.y - from.y };
  }

  pointOf({ x, y }: Anchor): FixedPoint {
    const more = BigInt(this.bits - ANCHOR_BITS);
    return { x: x << more, y: y << more };
  }

  anchorOf({ x, y }: FixedPoint): Anchor {
    const more = BigInt(ANCHOR_BITS - this.bits);
    return { x: x << more, y: y << more };
  }

  private offsetFrom(from: FixedPoint, { x, y }: FixedPoint): Point {
    return [toDouble(x - from.x, this.bits), toDouble(y - from.y, this.bits)];
  }

  private clamped(share: bigint): bigint {
    const one = 1n << this.shift;
    return share < 0n ? 0n : share > one ? one : share;
  }
}

/** Every summary under the root, each after all its parts. The tree may be too deep for recursion. */
function partsFirst(root: Summary): Summary[] {
  const done = new Set<Summary>();
  for (const stack = [root]; stack.length > 0; ) {
    const height = stack.length;
    const top = stack[height - 1];
    if (!done.has(top))
      for (const part of top.recipe?.parts ?? []) if (part && !done.has(part)) stack.push(part);
    if (stack.length > height) continue;
    done.add(top);
    stack.pop();
  }
  return [...done];
}
