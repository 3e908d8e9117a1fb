import type { Summary } from '../flat/summary/summary.ts';
import { stage, type Task, WORK_PER_STEP } from '../task.ts';
import type { Bounds } from '../view/bounds.ts';
import { enlarged, type PixelGrid } from '../view/viewport.ts';
import { copiesInView } from './copies-in-view.ts';
import { type CopyInView, crowdingOf, merged, sampled } from './crowding.ts';
import { Field, type PxBox } from './field.ts';
import { Pen } from './pen.ts';
import { Stamp } from './stamp.ts';
import { stretchCopies } from './stretch-copies.ts';
import { type Copy, SubtreeSummer } from './subtree-summer.ts';
import { isLineOrDot } from './tile-plans.ts';

/**
 * Where many copies lie on one place, each adds too little for its fine detail to show. Past this many for a CSS
 * pixel they are summed at half the resolution, and so on, so the work for a pixel has a bound.
 */
const MOST_SHARP_CROWDING = 64;
const COARSEST_LEVEL = 4;
/** Copies this crowded are worth a tile however little it saves, since the others blur them anyway. */
const LEAST_TILED_CROWDING = 8;
/** A coarse sum reaches this many of its texels past the box that it is for. */
const COARSE_MARGIN = 2;

/** A copy, and how often the resolution is halved for it. */
interface Leveled extends CopyInView {
  level: number;
}

/** The density of a figure with summaries on one grid, which may be summed a box at a time. */
export class SummarySum {
  /** Bounds the ink in any box, in pixels. */
  mostInk = 0;
  private readonly summers: SubtreeSummer[];
  private readonly sharp: Leveled[] = [];
  private readonly coarse: Leveled[] = [];
  /** Of the coarse copies, if most retrace others. Their lines fall on the same places, so their fine detail does show. */
  private sample: Leveled[] = [];

  private constructor(pen: Pen) {
    this.summers = Array.from(
      { length: COARSEST_LEVEL + 1 },
      (_, level) => new SubtreeSummer(coarser(pen, 2 ** level)),
    );
  }

  /** `grid` is the pen's, measured as the root is. With `stretchOverPx`, the gradient is stretched over that box of it. */
  static *of(
    root: Summary,
    grid: PixelGrid,
    pen: Pen,
    limit: number,
    stretchOverPx: Bounds | null,
  ): Task<SummarySum> {
    const sum = new SummarySum(pen);
    const { plans } = sum.summers[0];
    const copies = yield* copiesInView(root, grid, (...sized) => plans.marginPxOf(...sized), limit);
    if (stretchOverPx) stretchCopies(copies, stretchOverPx, grid.stretch ?? 1);
    const crowdings = crowdingOf(copies, grid);
    const mostSharp = Math.max(LEAST_TILED_CROWDING, MOST_SHARP_CROWDING / Math.max(1, grid.pxPerCssPx) ** 2);
    const levelOf = (crowding: number): number =>
      Math.max(0, Math.min(COARSEST_LEVEL, Math.ceil(Math.log2(crowding / mostSharp) / 2)));
    const isRetraced = 2 * copies.filter((copy) => copy.isRetraced).length > copies.length;
    // A sample must be blurred just as the copies that it stands for.
    const leastCoarse = isRetraced ? levelOf(crowdings.reduce((most, each) => Math.max(most, each), 0)) : 0;
    for (const [index, copy] of copies.entries()) {
      const level = crowdings[index] > mostSharp ? Math.max(leastCoarse, levelOf(crowdings[index])) : 0;
      sum.mostInk += copy.subtree.length * Math.hypot(copy.a, copy.b) * copy.weight;
      (level > 0 ? sum.coarse : sum.sharp).push({ ...copy, level });
      yield* sum.plan(copy, level, crowdings[index] >= LEAST_TILED_CROWDING);
    }
    if (isRetraced) sum.sample = sampled(merged(sum.coarse, grid), grid, 2 * mostSharp);
    for (const copy of sum.sample) yield* sum.plan(copy, 0, true);
    return sum;
  }

  /** Its progress is the share of the copies that have been added. */
  *addTo(field: Field, box: PxBox): Task {
    const { coarse, sample, sharp } = this;
    const share = coarse.length / (coarse.length + sharp.length || 1);
    const coarseEnd = sample.length > 0 ? share / 2 : share;
    yield* stage(this.add(coarse, field, box), 0, coarseEnd);
    if (sample.length > 0) yield* stage(this.sharpen(field, box), coarseEnd, share);
    yield* stage(this.add(sharp, field, box), share, 1);
  }

  /** Plans depend on the order in which they are made, so they are made before any box is summed. */
  private *plan({ subtree, a, b }: Copy, level: number, isCrowded: boolean): Task {
    const pxPerUnit = Math.hypot(a, b) / 2 ** level;
    if (isLineOrDot(subtree, pxPerUnit)) return;
    const plan = yield* this.summers[level].plans.of(subtree, pxPerUnit);
    plan.isTiled ||= isCrowded && plan.childrenCost > plan.stampCost;
  }

  /** Gives the coarse sum the detail that the sample loses when it is summed as coarsely. */
  private *sharpen(field: Field, box: PxBox): Task {
    const { width, height, channels, sums } = field;
    const [fine, blurred] = [0, 1].map(() => new Field(width, height, channels, this.mostInk));
    const atFullResolution = this.sample.map((copy) => ({ ...copy, level: 0 }));
    yield* stage(this.add(this.sample, blurred, box), 0, 0);
    yield* this.add(atFullResolution, fine, box);
    for (let at = 0; at < sums.length; at += channels) {
      const gain = blurred.sums[at] > 0 ? fine.sums[at] / blurred.sums[at] : 0;
      for (let channel = 0; channel < channels; channel++) sums[at + channel] *= gain;
      if (at % WORK_PER_STEP === 0) yield { work: WORK_PER_STEP, progress: 1 };
    }
  }

  private *add(copies: Leveled[], field: Field, box: PxBox): Task {
    let added = 0;
    for (const [level, summer] of this.summers.entries()) {
      const own = copies.filter((copy) => copy.level === level);
      if (own.length === 0) continue;
      const pxPerTexel = 2 ** level;
      const ownBox = level > 0 ? coarseBoxOf(box, pxPerTexel) : box;
      const ownField =
        level > 0 ? new Field(ownBox.widthPx, ownBox.heightPx, field.channels, this.mostInk) : field;
      for (const copy of own) {
        const [x, y] = [copy.x / pxPerTexel - ownBox.leftPx, copy.y / pxPerTexel - ownBox.bottomPx];
        const placed = { ...copy, x, y, a: copy.a / pxPerTexel, b: copy.b / pxPerTexel };
        const progress = added++ / copies.length;
        yield* stage(
          summer.add({ field: ownField, texelsPerPx: 1, box: ownBox }, placed),
          progress,
          progress,
        );
      }
      if (level === 0) continue;
      const [x, y] = [ownBox.leftPx * pxPerTexel - box.leftPx, ownBox.bottomPx * pxPerTexel - box.bottomPx];
      const stamp = Object.assign(new Stamp(summer.pen.colors), { x, y, a: pxPerTexel, b: 0, weight: 1 });
      yield* stage(stamp.add(ownField, field), added / copies.length, added / copies.length);
    }
  }
}

function coarseBoxOf(box: PxBox, pxPerTexel: number): PxBox {
  const [leftPx, bottomPx] = [box.leftPx, box.bottomPx].map(
    (px) => Math.floor(px / pxPerTexel) - COARSE_MARGIN,
  );
  const [widthPx, heightPx] = [box.widthPx, box.heightPx].map(
    (px) => Math.ceil(px / pxPerTexel) + 2 * COARSE_MARGIN + 1,
  );
  return { leftPx, bottomPx, widthPx, heightPx };
}

function coarser({ painter, grid }: Pen, pxPerTexel: number): Pen {
  return new Pen(painter, enlarged(grid, 1 / pxPerTexel));
}
