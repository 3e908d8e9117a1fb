// Density is a sum, so the picture of a subtree is the sum of its children's pictures, turned and scaled. A subtree
// that is dear to draw is summed once into a tile, and each of its copies is a stamp of that.

import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, type Summary } from '../flat/summary/summary.ts';
import { TreeWalker } from '../flat/summary/tree-walker.ts';
import { type Task, WORK_PER_STEP } from '../task.ts';
import { deeperBy } from '../view/line-style.ts';
import { COLORED, Field } from './field.ts';
import { type MeanInk, MeanInks, shadesWithin } from './mean-ink.ts';
import { MIDDLE_SHADE, type Pen, type Target } from './pen.ts';
import { Stamp } from './stamp.ts';
import { isLineOrDot, type TilePlan, TilePlans, VISIT_COST } from './tile-plans.ts';

/** Along a side, at one pixel to a CSS pixel. A denser picture has no detail that fine, and a coarser one is for a glance. */
const TEXELS_PER_PX = 1.5;
/** Across a tile's usual line. */
const MOST_TEXELS_PER_WIDTH = 8;
const MOST_TILE_TEXELS = 2_500_000;
/** Past this, the tiles that were used longest ago are let go. */
const TILE_BUDGET_BYTES = 64_000_000;

/** One copy of a subtree. Its point (u, v) goes to (x + a*u - b*v, y + b*u + a*v). */
export interface Copy {
  subtree: Summary;
  x: number;
  y: number;
  a: number;
  b: number;
  /** The brackets that are open at it. */
  branch: number;
  /** How many copies it stands for. */
  weight: number;
  /** The shades of a paint along the path. */
  firstShade: number;
  shadeRange: number;
  /** Whether its parent is dust. */
  isDust?: boolean;
}

/** Whether a subtree's lines are too short to join up. Each then has at least the ink of a dot, as when it is drawn plainly. */
export function isDust({ length, radius }: Summary): boolean {
  return length <= radius;
}

interface Tile extends Target {
  /** Where the subtree's origin lies in it, and what its x axis becomes. */
  placement: Pick<Copy, 'x' | 'y' | 'a' | 'b'>;
}

/** Adds copies of subtrees to fields whose pixels are those of one pen. */
export class SubtreeSummer {
  readonly plans: TilePlans;
  private readonly meanInks: MeanInks;
  private readonly stamp: Stamp;
  /** The last used comes last. */
  private readonly tiles = new Map<TilePlan, Tile>();
  private readonly timesMade = new Map<TilePlan, number>();
  private tileBytes = 0;
  private work = 0;

  constructor(readonly pen: Pen) {
    this.plans = new TilePlans(pen);
    this.meanInks = new MeanInks(pen);
    this.stamp = new Stamp(pen.colors);
  }

  /** The copy is placed in the target's texels. */
  add(target: Target, copy: Copy): Task {
    return this.addChildren(target, { ...copy, subtree: copy.subtree.alone() });
  }

  private *addChildren(target: Target, copy: Copy): Task {
    const { subtree: parent, weight } = copy;
    const { field, texelsPerPx } = target;
    const { pen, plans, meanInks } = this;
    const shadePerSegment = copy.shadeRange / parent.segments;
    const scaleOfParent = Math.hypot(copy.a, copy.b) / texelsPerPx;
    const margin = (plans.marginPxOf(parent, scaleOfParent) + 1) * texelsPerPx;
    const walker = new TreeWalker(parent, 0, 0);
    walker.placements.set([copy.x, copy.y, copy.a, copy.b, copy.branch]);
    let position = 0;

    for (let subtree = walker.next(); subtree; subtree = walker.next()) {
      this.work += VISIT_COST;
      if (this.work > WORK_PER_STEP) yield* this.pause();
      const { placements, at } = walker;
      const x = placements[at + AT_X];
      const y = placements[at + AT_Y];
      const a = placements[at + AT_A];
      const b = placements[at + AT_B];
      const branch = placements[at + AT_BRANCH] | 0;
      const scale = Math.sqrt(a * a + b * b);
      const pxPerUnit = scale / texelsPerPx;
      const centerX = x + a * subtree.centerX - b * subtree.centerY;
      const centerY = y + b * subtree.centerX + a * subtree.centerY;
      const reach = subtree.radius * scale + margin;
      const firstShade = copy.firstShade + position * shadePerSegment;
      const shadeRange = subtree.segments * shadePerSegment;
      const isInSight =
        centerX > -reach &&
        centerX < field.width + reach &&
        centerY > -reach &&
        centerY < field.height + reach;

      if (!isInSight || subtree.hull.length === 0) {
        // It adds nothing.
      } else if (
        subtree.length * pxPerUnit < pen.grid.pxPerCssPx &&
        isLineOrDot(subtree, pxPerUnit) &&
        ((walker.parent === parent && copy.isDust) || isDust(walker.parent))
      ) {
        const style = deeperBy(subtree.lastStyle, branch);
        const shade = pen.painter.shadeOf(style, firstShade + shadeRange / 2);
        this.work += pen.drawDot(target, centerX, centerY, style, shade, weight);
      } else if (subtree.length * scale === 0 && isLineOrDot(subtree, pxPerUnit)) {
        // Nor does a line of no length among others.
      } else if (subtree.children.length === 0) {
        const style = deeperBy(subtree.lastStyle, branch);
        const shade = pen.painter.shadeOf(style, firstShade + shadeRange / 2);
        this.work += pen.draw(target, x, y, x + a, y + b, style, shade, pxPerUnit, pxPerUnit * weight);
      } else if (isLineOrDot(subtree, pxPerUnit)) {
        const mean = meanInks.known.get(subtree) ?? (yield* meanInks.of(subtree));
        this.addDot(target, { subtree, x, y, a, b, branch, weight, firstShade, shadeRange }, mean, pxPerUnit);
      } else {
        const plan = plans.known(subtree, pxPerUnit) ?? (yield* plans.of(subtree, pxPerUnit));
        if (!plan.isTiled) {
          walker.enter(subtree);
          continue;
        }
        const tile = this.keptTile(plan) ?? (yield* this.makeTile(plan));
        yield* this.addTile(
          target,
          { subtree, x, y, a, b, branch, weight, firstShade, shadeRange },
          plan,
          tile,
        );
      }
      position += subtree.segments;
    }
  }

  private addDot(target: Target, copy: Copy, mean: MeanInk, pxPerUnit: number): void {
    const { subtree, a, b } = copy;
    const { field, texelsPerPx } = target;
    const { pen } = this;
    let widthPx = mean.widthPx * this.wideningOf(target, copy, 0, 0);
    let ink = subtree.length * pxPerUnit * copy.weight * texelsPerPx * texelsPerPx * widthPx;
    if (pen.tileChannels === COLORED) {
      field.color.set(mean.color);
    } else {
      const [firstShade, shadeRange] = shadesWithin(pen, copy.firstShade, copy.shadeRange, copy.branch);
      ink *= pen.dip(field, subtree.lastStyle, Math.min(1, firstShade + mean.color[0] * shadeRange));
    }
    widthPx = Math.max(1, widthPx);
    const [x, y] = [copy.x + a * mean.x - b * mean.y, copy.y + b * mean.x + a * mean.y];
    this.work += field.addDot(x, y, widthPx * texelsPerPx, ink);
  }

  private *addTile(target: Target, copy: Copy, plan: TilePlan, { field, placement }: Tile): Task {
    const { stamp, pen } = this;
    const pxPerUnit = Math.sqrt(copy.a * copy.a + copy.b * copy.b) / target.texelsPerPx;
    // The copy's placement after the inverse of the tile's.
    const perArea = 1 / (placement.a * placement.a + placement.b * placement.b);
    stamp.a = (copy.a * placement.a + copy.b * placement.b) * perArea;
    stamp.b = (copy.b * placement.a - copy.a * placement.b) * perArea;
    stamp.x = copy.x - (stamp.a * placement.x - stamp.b * placement.y);
    stamp.y = copy.y - (stamp.b * placement.x + stamp.a * placement.y);
    // Scaling a tile would widen its lines with their length.
    stamp.weight =
      copy.weight * (plan.pxPerUnit / pxPerUnit) * this.wideningOf(target, copy, pxPerUnit, plan.pxPerUnit);
    [stamp.firstShade, stamp.shadeRange] = shadesWithin(pen, copy.firstShade, copy.shadeRange, copy.branch);
    for (const { work } of stamp.add(field, target.field)) {
      this.work += work;
      if (this.work > WORK_PER_STEP) yield* this.pause();
    }
  }

  /** How much wider a copy's usual line is than it was when its subtree was summed. */
  private wideningOf(target: Target, copy: Copy, pxPerUnit: number, summedPxPerUnit: number): number {
    const { pen } = this;
    if (pen.isWidthFixed) return 1;
    const { lastStyle, area, length } = copy.subtree;
    const style = deeperBy(lastStyle, copy.branch);
    const ownShade = pen.painter.shadeOf(style, copy.firstShade + copy.shadeRange / 2);
    const shade = pen.widthShadeAt(target, style, ownShade, copy.x, copy.y);
    const summedShade = pen.tileChannels === COLORED ? shade : MIDDLE_SHADE;
    const usualLength = area / length || 0;
    return (
      pen.widthPxOf(style, shade, usualLength * pxPerUnit) /
      pen.widthPxOf(style, summedShade, usualLength * summedPxPerUnit)
    );
  }

  private keptTile(plan: TilePlan): Tile | undefined {
    const tile = this.tiles.get(plan);
    if (tile && this.tileBytes > TILE_BUDGET_BYTES / 2) {
      this.tiles.delete(plan);
      this.tiles.set(plan, tile);
    }
    return tile;
  }

  private *makeTile(plan: TilePlan): Task<Tile> {
    const { subtree, pxPerUnit, stampCost } = plan;
    const { pen, plans } = this;
    const timesMade = this.timesMade.get(plan) ?? 0;
    this.timesMade.set(plan, timesMade + 1);
    const { pxPerCssPx } = pen.grid;
    const wanted =
      pxPerCssPx < 1 ? 1 + (TEXELS_PER_PX - 1) * pxPerCssPx ** 2 : TEXELS_PER_PX / pxPerCssPx ** 0.75;
    // One that had to be let go comes back smaller, so that those in use soon fit.
    const texelsPerPx =
      Math.min(
        wanted,
        MOST_TEXELS_PER_WIDTH / (subtree.length > 0 ? (yield* this.meanInks.of(subtree)).widthPx : 1),
        Math.sqrt(MOST_TILE_TEXELS / stampCost),
      ) *
      0.7 ** timesMade;
    const { cosine, sine, box } = plans.frameOf(subtree);
    const scale = pxPerUnit * texelsPerPx;
    const margin = plans.marginPxOf(subtree, pxPerUnit) * texelsPerPx + 1;
    const [width, height] = [box.maxX - box.minX, box.maxY - box.minY].map((size) =>
      Math.ceil(size * scale + 2 * margin),
    );
    const field = new Field(width, height, pen.tileChannels, subtree.length * pxPerUnit);
    const placement = {
      x: margin - box.minX * scale,
      y: margin - box.minY * scale,
      a: cosine * scale,
      b: -sine * scale,
    };
    const tile = { field, texelsPerPx, box: null, placement };
    yield* this.addChildren(tile, {
      ...placement,
      subtree,
      branch: 0,
      weight: 1,
      firstShade: 0,
      shadeRange: 1,
    });
    this.tiles.set(plan, tile);
    this.tileBytes += field.sums.byteLength;
    for (const [oldest, { field: old }] of this.tiles) {
      if (this.tileBytes <= TILE_BUDGET_BYTES || oldest === plan) break;
      this.tiles.delete(oldest);
      this.tileBytes -= old.sums.byteLength;
    }
    return tile;
  }

  private *pause(): Task {
    yield { work: this.work, progress: 0 };
    this.work = 0;
  }
}
