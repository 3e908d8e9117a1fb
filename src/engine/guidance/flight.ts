import type { Measure } from '../measure.ts';
import { offsetFrom, shifted, type WorldPoint } from '../view/anchor.ts';
import { extentOf, type Point } from '../view/bounds.ts';
import { largestScaleOf } from '../view/zoom-limit.ts';
import { segmentCssPx } from './detail.ts';
import type { DiveTarget } from './dive-target.ts';
import type { Square } from './probe.ts';

const DOUBLINGS_PER_SECOND = { diving: 0.7, rising: -2.5 };
/** The speed, and the target's offset from the middle, close on what is wanted in about this long. */
const EASING_SECONDS = { speed: 0.5, offset: 2 };
/** As shares of the view: the first target takes in a fitted figure's edges, and is refined until it is `ahead`. */
const TARGET_SHARE = { first: 1.25, ahead: 1 / 8, late: 1 / 2 };
/** A dive asks for more depth before its probes can tell segments apart, and for enough to last a while. */
const DEEPEN = { fromCssPx: 0.08, finer: 4000 };
/** Where there is no more depth, a dive turns back once segments are this long, and rises this many times. */
const BOTTOM = { segmentCssPx: 40, rise: 2 ** 12 };

/** The middle of the view, and CSS pixels per world unit. */
export interface Pose {
  middle: WorldPoint;
  scale: number;
}

/**
 * The camera of a dive, for the page and for videos. It flies at a target, which is kept in CSS pixels from
 * the middle of the view, so that the figure can be swapped for a deeper one on the way.
 */
export class Flight {
  private targetCssPx: Point = [0, 0];
  private targetHalfCssPx: number;
  private isTargetBare = false;
  private speed = 0;
  private doublingsToRise = 0;

  constructor(
    /** Half of the view's shorter side. */
    private readonly halfViewCssPx: number,
    private seed: number,
  ) {
    this.targetHalfCssPx = halfViewCssPx * TARGET_SHARE.first;
  }

  /** What to ask `closerTarget`, if it is time to. */
  targetWanted({ middle, scale }: Pose): { square: Square; seed: number } | null {
    if (this.doublingsToRise > 0 || this.targetHalfCssPx <= this.halfViewCssPx * TARGET_SHARE.ahead)
      return null;
    const [x, y] = this.targetCssPx;
    const square = { center: shifted(middle, x / scale, y / scale), halfSide: this.targetHalfCssPx / scale };
    return { square, seed: Math.imul(++this.seed, 0x27d4eb2f) };
  }

  takeTarget({ center, halfSide, isBare }: DiveTarget, { middle, scale }: Pose): void {
    const [x, y] = offsetFrom(middle, center);
    this.targetCssPx = [x * scale, y * scale];
    this.targetHalfCssPx = halfSide * scale;
    this.isTargetBare = isBare;
  }

  /** What to ask `depthFor`, if it is time to. A figure without summaries would take seconds to come back. */
  finerWanted(measure: Measure, scale: number): number | null {
    const lengthCssPx = segmentCssPx(measure, scale);
    const isTime = measure.summarised && !measure.space && lengthCssPx > DEEPEN.fromCssPx;
    return isTime ? DEEPEN.finer * Math.max(1, lengthCssPx) : null;
  }

  /** The pose after some time. `wasRefused` says that a deeper figure has been asked for in vain. */
  advance({ middle, scale }: Pose, seconds: number, measure: Measure, wasRefused: boolean): Pose {
    const isDeepest = wasRefused || this.finerWanted(measure, scale) === null;
    const isAtBottom =
      this.isTargetBare ||
      segmentCssPx(measure, scale) > BOTTOM.segmentCssPx ||
      scale * 4 > largestScaleOf(measure);
    const viewsAcross = (measure.bounds ? extentOf(measure.bounds) * scale : 0) / (2 * this.halfViewCssPx);
    // Even a figure of a few segments gets a dive of some length.
    if (isAtBottom && isDeepest && viewsAcross > 8 && this.speed > 0)
      this.doublingsToRise = Math.log2(Math.min(BOTTOM.rise, viewsAcross / 2));
    const waits = this.targetHalfCssPx > this.halfViewCssPx * TARGET_SHARE.late || (isAtBottom && !isDeepest);
    const { diving, rising } = DOUBLINGS_PER_SECOND;
    const wanted = this.doublingsToRise > 0 ? rising : waits ? 0 : diving;
    this.speed = wanted + (this.speed - wanted) * Math.exp(-seconds / EASING_SECONDS.speed);

    const zoom = 2 ** (this.speed * seconds);
    const kept = Math.exp(-seconds / EASING_SECONDS.offset);
    const [x, y] = this.targetCssPx;
    this.targetCssPx = [x * kept, y * kept];
    this.targetHalfCssPx *= zoom;
    if (this.doublingsToRise > 0) {
      this.doublingsToRise += this.speed * seconds;
      this.targetHalfCssPx = this.halfViewCssPx * TARGET_SHARE.first;
      this.isTargetBare = false;
    }
    const travel = (1 - kept / zoom) / scale;
    return { middle: shifted(middle, x * travel, y * travel), scale: scale * zoom };
  }
}
