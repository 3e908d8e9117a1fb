import type { Summary } from '../flat/summary/summary.ts';
import type { Task } from '../task.ts';
import type { Bounds } from '../view/bounds.ts';
import type { PixelGrid } from '../view/viewport.ts';
import { copiesInView } from './copies-in-view.ts';
import { boxOfCopy, crowdingOf } from './crowding.ts';
import { Field, type PxBox } from './field.ts';
import { Pen, type Target } from './pen.ts';
import { Stamp } from './stamp.ts';
import { type Copy, SubtreeSummer } from './subtree-summer.ts';
import { isPlain } from './tile-plans.ts';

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

/** The copies that are summed at one resolution. */
interface Level {
  pxPerTexel: number;
  summer: SubtreeSummer;
  copies: Copy[];
}

/** The density of a figure with summaries on one grid, which may be summed a box at a time. */
export class SummarySum {
  /** Bounds the ink in any box, in pixels. */
  readonly mostInk: number;

  private constructor(private readonly levels: Level[]) {
    const inkOf = ({ subtree, a, b, weight }: Copy): number => subtree.length * Math.hypot(a, b) * weight;
    this.mostInk = levels.flatMap(({ copies }) => copies).reduce((sum, copy) => sum + inkOf(copy), 0);
  }

  /** `grid` is the pen's, measured as the root is. With `stretchOverPx`, the gradient is stretched over that box of it. */
  static *of(
    root: Summary,
    grid: PixelGrid,
    pen: Pen,
    limit: number,
    stretchOverPx: Bounds | null,
  ): Task<SummarySum> {
    const sharp = new SubtreeSummer(pen);
    const copies = yield* copiesInView(root, grid, (...sized) => sharp.plans.marginPxOf(...sized), limit);
    if (stretchOverPx) stretch(copies, stretchOverPx, grid.stretch ?? 1);
    const crowding = crowdingOf(copies, grid.widthPx, grid.heightPx);
    const mostSharp = MOST_SHARP_CROWDING / Math.max(1, grid.pxPerCssPx) ** 2;
    const levels: Level[] = [];
    for (const [index, copy] of copies.entries()) {
      const wanted = Math.ceil(Math.log2(crowding[index] / Math.max(LEAST_TILED_CROWDING, mostSharp)) / 2);
      const level = Math.max(0, Math.min(COARSEST_LEVEL, wanted));
      const pxPerTexel = 2 ** level;
      levels[level] ??= { pxPerTexel, summer: level > 0 ? coarser(pen, pxPerTexel) : sharp, copies: [] };
      levels[level].copies.push(copy);
      const scale = Math.hypot(copy.a, copy.b) / pxPerTexel;
      if (crowding[index] < LEAST_TILED_CROWDING || isPlain(copy.subtree, scale)) continue;
      const plan = yield* levels[level].summer.plans.of(copy.subtree, scale);
      plan.isTiled ||= plan.childrenCost > plan.stampCost;
    }
    return new SummarySum(levels.filter(Boolean));
  }

  /** Its progress is the share of the copies that have been added. */
  *addTo(field: Field, box: PxBox): Task {
    const total = this.levels.reduce((sum, { copies }) => sum + copies.length, 0);
    let added = 0;
    for (const { pxPerTexel, summer, copies } of this.levels) {
      const target =
        pxPerTexel === 1 ? { field, texelsPerPx: 1, box } : this.coarseTarget(field, box, pxPerTexel);
      for (const copy of copies) {
        const x = copy.x / pxPerTexel - target.box.leftPx;
        const y = copy.y / pxPerTexel - target.box.bottomPx;
        for (const { work } of summer.add(target, {
          ...copy,
          x,
          y,
          a: copy.a / pxPerTexel,
          b: copy.b / pxPerTexel,
        }))
          yield { work, progress: added / total };
        added++;
      }
      if (pxPerTexel === 1) continue;
      const stamp = Object.assign(new Stamp(summer.pen.colors), {
        x: target.box.leftPx * pxPerTexel - box.leftPx,
        y: target.box.bottomPx * pxPerTexel - box.bottomPx,
        a: pxPerTexel,
        b: 0,
        weight: 1,
      });
      for (let row = 0; row < field.height; row += 32)
        yield {
          work: stamp.addRows(target.field, field, row, Math.min(field.height, row + 32)),
          progress: added / total,
        };
    }
  }

  private coarseTarget({ channels }: Field, box: PxBox, pxPerTexel: number): Target & { box: PxBox } {
    const [leftPx, bottomPx] = [box.leftPx, box.bottomPx].map(
      (px) => Math.floor(px / pxPerTexel) - COARSE_MARGIN,
    );
    const [widthPx, heightPx] = [box.widthPx, box.heightPx].map(
      (px) => Math.ceil(px / pxPerTexel) + 2 * COARSE_MARGIN + 1,
    );
    const field = new Field(widthPx, heightPx, channels, this.mostInk);
    return { field, texelsPerPx: 1, box: { leftPx, bottomPx, widthPx, heightPx } };
  }
}

function coarser({ painter, grid }: Pen, pxPerTexel: number): SubtreeSummer {
  const [pxPerUnit, pxPerCssPx, widthPx, heightPx] = [
    grid.pxPerUnit,
    grid.pxPerCssPx,
    grid.widthPx,
    grid.heightPx,
  ].map((px) => px / pxPerTexel);
  return new SubtreeSummer(new Pen(painter, { ...grid, pxPerUnit, pxPerCssPx, widthPx, heightPx }));
}

/** Moves shades a share of the way to ones that run from 0 to 1 over the ink in a box. */
function stretch(copies: Copy[], box: Bounds, share: number): void {
  const inks = copies.map((copy) => {
    const { minX, minY, maxX, maxY } = boxOfCopy(copy, 0.5);
    const across = Math.max(0, Math.min(maxX, box.maxX) - Math.max(minX, box.minX)) / (maxX - minX);
    const up = Math.max(0, Math.min(maxY, box.maxY) - Math.max(minY, box.minY)) / (maxY - minY);
    const inSight = copy.subtree.children.length > 0 ? across * up : Math.sqrt(across * up);
    return copy.subtree.length * Math.hypot(copy.a, copy.b) * copy.weight * inSight;
  });
  const total = inks.reduce((sum, ink) => sum + ink, 0) || 1;
  let before = 0;
  for (const [index, copy] of copies.entries()) {
    copy.firstShade += (before / total - copy.firstShade) * share;
    copy.shadeRange += (inks[index] / total - copy.shadeRange) * share;
    before += inks[index];
  }
}
