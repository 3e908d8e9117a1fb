// Which subtrees are worth a tile. Costs are counted in texels visited.

import { AT_A, AT_B, PLACEMENT_SIZE, type Summary } from '../flat/summary/summary.ts';
import { inPostOrder } from '../summary/post-order.ts';
import type { Task } from '../task.ts';
import { type Bounds, boundsOfPoints } from '../view/bounds.ts';
import type { Pen } from './pen.ts';

/** A subtree that is no larger than this is summed as one dot. */
const DOT_RADIUS_PX = 0.4;
/** Copies whose sizes are this close share a tile. Its ink is scaled exactly, and the width of its lines roughly. */
const SIZES_PER_OCTAVE = 3;
/** Each tile that ink passes through blurs it a little, so one must save this much. */
const LEAST_GAIN = 3;
export const VISIT_COST = 12;
const STAMP_COST = 30;

/** A subtree at about one size. */
export interface TilePlan {
  subtree: Summary;
  /** That of the first copy that was met. */
  pxPerUnit: number;
  /** What a copy costs by way of its children, and as a stamp of its tile. */
  childrenCost: number;
  stampCost: number;
  isTiled: boolean;
}

/** A tile's x runs along its subtree's longest chord, which keeps the box tight. */
interface TileFrame {
  cosine: number;
  sine: number;
  /** Of the subtree's hull, so turned, in its own units. */
  box: Bounds;
}

export class TilePlans {
  private readonly plans = new Map<Summary, Map<number, TilePlan>>();
  private readonly frames = new Map<Summary, TileFrame>();

  constructor(private readonly pen: Pen) {}

  known(subtree: Summary, pxPerUnit: number): TilePlan | undefined {
    return this.plans.get(subtree)?.get(sizeOf(pxPerUnit));
  }

  *of(subtree: Summary, pxPerUnit: number): Task<TilePlan> {
    yield* inPostOrder<Sized>([subtree, pxPerUnit], {
      isKnown: (sized) => isLineOrDot(...sized) || this.known(...sized) !== undefined,
      childrenOf: ([{ children, placements }, scale]) =>
        children.map((child, index) => {
          const at = index * PLACEMENT_SIZE;
          return [child, scale * Math.hypot(placements[at + AT_A], placements[at + AT_B])];
        }),
      reduce: (sized, children) => this.plan(sized, children),
    });
    return this.known(subtree, pxPerUnit) as TilePlan;
  }

  frameOf(subtree: Summary): TileFrame {
    const known = this.frames.get(subtree);
    if (known) return known;
    const { axisX, axisY, hull } = subtree;
    const chord = Math.hypot(axisX, axisY);
    const [cosine, sine] = chord > 0 ? [axisX / chord, axisY / chord] : [1, 0];
    const turned = hull.map((_, at) =>
      at % 2 === 0 ? hull[at] * cosine + hull[at + 1] * sine : hull[at] * cosine - hull[at - 1] * sine,
    );
    const frame = { cosine, sine, box: boundsOfPoints(turned, turned.length / 2) };
    this.frames.set(subtree, frame);
    return frame;
  }

  /** How far ink reaches past a subtree's hull. The corner of the pen is the furthest. */
  marginPxOf({ widest, longestSegment }: Summary, pxPerUnit: number): number {
    return Math.max(1, this.pen.widestPx(widest, longestSegment * pxPerUnit)) * Math.SQRT1_2 + 1;
  }

  private plan([subtree, pxPerUnit]: Sized, children: Sized[]): void {
    const { minX, minY, maxX, maxY } = this.frameOf(subtree).box;
    const marginsPx = 2 * this.marginPxOf(subtree, pxPerUnit);
    const stampCost =
      STAMP_COST + ((maxX - minX) * pxPerUnit + marginsPx) * ((maxY - minY) * pxPerUnit + marginsPx);
    const childrenCost = children.reduce((sum, child) => sum + VISIT_COST + this.costOf(...child), 0);
    const plan = {
      subtree,
      pxPerUnit,
      childrenCost,
      stampCost,
      isTiled: childrenCost > LEAST_GAIN * stampCost,
    };
    this.plans.set(subtree, (this.plans.get(subtree) ?? new Map()).set(sizeOf(pxPerUnit), plan));
  }

  private costOf(subtree: Summary, pxPerUnit: number): number {
    const plan = isLineOrDot(subtree, pxPerUnit) ? undefined : this.known(subtree, pxPerUnit);
    if (plan) return plan.isTiled ? plan.stampCost : plan.childrenCost;
    const lengthPx = 2 * subtree.radius * pxPerUnit;
    const acrossPx = this.pen.widestPx(subtree.widest, lengthPx) + 1;
    return (lengthPx + acrossPx) * acrossPx;
  }
}

type Sized = [subtree: Summary, pxPerUnit: number];

/** Whether it is drawn as one line or one dot. */
export function isLineOrDot({ children, radius }: Summary, pxPerUnit: number): boolean {
  return children.length === 0 || radius * pxPerUnit <= DOT_RADIUS_PX;
}

function sizeOf(pxPerUnit: number): number {
  return Math.round(Math.log2(pxPerUnit) * SIZES_PER_OCTAVE) | 0;
}
