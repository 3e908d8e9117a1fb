import { inPostOrder } from '../../summary/post-order.ts';
import type { Task } from '../../task.ts';
import { LEAST_ROUNDED_PX, type Viewport } from '../../view/viewport.ts';
import { convexHull } from '../summary/hull.ts';
import { AT_A, AT_B, AT_BRANCH, PLACEMENT_SIZE, reachOfSummary, Summary } from '../summary/summary.ts';
import {
  type Arc,
  arcsOf,
  type Bend,
  bendsBetween,
  chordOf,
  halvesOf,
  isFlat,
  middleOf,
  type Tip,
  widenedFor,
} from './arcs.ts';

/** Copies this near in size share their chords. */
const SIZES_PER_OCTAVE = 4;
const MOST_KEPT = 100_000;

/** A subtree at one size, and the corners that its first and last segments make with what lies outside it. */
interface Copy {
  subtree: Summary;
  pxPerUnit: number;
  start: Bend | null;
  end: Bend | null;
  key: string;
}

/**
 * Summaries like a figure's own, in which a segment with a round corner is a subtree of chords. The chords share out
 * its count of 1, so places on the path stay as they were, and whatever draws summaries can draw these.
 */
export class RoundedSummaries {
  private readonly tips = new WeakMap<Summary, [first: Tip, last: Tip]>();
  private kept = new Map<Summary, Map<string, Summary>>();
  private keptCount = 0;
  /** Below those of the figure's own. */
  private nextId = -2;

  *of(root: Summary, { pxPerUnit, widthPerLength }: Viewport): Task<Summary> {
    yield* this.findTips(root);
    if (this.keptCount > MOST_KEPT) [this.kept, this.keptCount] = [new Map(), 0];
    // Another view may start afresh while this one pauses.
    const { kept } = this;
    const isProportional = widthPerLength > 0;
    const rounded = ({ subtree, pxPerUnit, start, end, key }: Copy): Summary | undefined =>
      !start && !end && subtree.longestSegment * pxPerUnit < LEAST_ROUNDED_PX
        ? subtree
        : kept.get(subtree)?.get(key + isProportional);
    const top = copyOf(root, pxPerUnit, null, null);
    yield* inPostOrder(top, {
      isKnown: (copy) => rounded(copy) !== undefined,
      childrenOf: (copy) => this.childrenOf(copy),
      reduce: (copy, children) => {
        const made =
          children.length > 0
            ? this.parentOf(copy, children.map(rounded) as Summary[])
            : this.segmentOf(copy, isProportional);
        kept.set(copy.subtree, (kept.get(copy.subtree) ?? new Map()).set(copy.key + isProportional, made));
        this.keptCount++;
      },
    });
    return rounded(top) as Summary;
  }

  private findTips(root: Summary): Task {
    return inPostOrder(root, {
      isKnown: (subtree) => this.tips.has(subtree),
      childrenOf: ({ children }) => children,
      reduce: (subtree, { length }) => {
        // A gap in a frontier has no children either, and no length.
        const own = (x: number): Tip => ({ x, y: 0, stepX: subtree.length, stepY: 0, branch: 0 });
        this.tips.set(
          subtree,
          length > 0 ? [this.tipOf(subtree, 0, 0), this.tipOf(subtree, length - 1, 1)] : [own(0), own(1)],
        );
      },
    });
  }

  /** That of a child, in its parent's frame. */
  private tipOf({ children, placements }: Summary, index: number, side: 0 | 1): Tip {
    const { x, y, stepX, stepY, branch } = (this.tips.get(children[index]) as Tip[])[side];
    const [atX, atY, a, b] = placements.slice(index * PLACEMENT_SIZE, (index + 1) * PLACEMENT_SIZE);
    return {
      x: atX + a * x - b * y,
      y: atY + b * x + a * y,
      stepX: a * stepX - b * stepY,
      stepY: b * stepX + a * stepY,
      branch: branch + placements[index * PLACEMENT_SIZE + AT_BRANCH],
    };
  }

  private childrenOf({ subtree, pxPerUnit, start, end }: Copy): Copy[] {
    const { children } = subtree;
    const reachOf = (index: number): number => reachOfSummary(children[index]) * scaleOf(subtree, index);
    const corners = children.slice(1).map((_, index) => {
      const [last, next] = [this.tipOf(subtree, index, 1), this.tipOf(subtree, index + 1, 0)];
      return bendsBetween(last, next, pxPerUnit, reachOf(index) + reachOf(index + 1));
    });
    return children.map((child, index) =>
      copyOf(
        child,
        pxPerUnit * scaleOf(subtree, index),
        index === 0 ? start : (corners[index - 1]?.[1] ?? null),
        index === corners.length ? end : (corners[index]?.[0] ?? null),
      ),
    );
  }

  private parentOf(copy: Copy, children: Summary[]): Summary {
    const { subtree } = copy;
    if (children.every((child, index) => child === subtree.children[index])) return subtree;
    const length = children.reduce((sum, child, index) => sum + child.length * scaleOf(subtree, index), 0);
    return this.like(subtree, { children, length, ...this.outlineOf(copy) });
  }

  /** Only the arcs at its two ends can leave a subtree's hull, and they reach no further than their middles. */
  private outlineOf({ subtree, start, end }: Copy): Pick<Summary, 'hull' | 'radius'> {
    let { hull, radius } = subtree;
    for (const [side, { x, y, stepX, stepY }] of (this.tips.get(subtree) as Tip[]).entries()) {
      const bend = side === 0 ? start : end;
      if (!bend) continue;
      const [along, aside] = middleOf(bend);
      const ahead = (bend.share - along) * (side === 0 ? 1 : -1);
      const [middleX, middleY] = [x + stepX * ahead - stepY * aside, y + stepY * ahead + stepX * aside];
      hull = convexHull([...hull, middleX, middleY]);
      radius = Math.max(radius, Math.hypot(middleX - subtree.centerX, middleY - subtree.centerY));
    }
    return { hull, radius };
  }

  private segmentOf(copy: Copy, isProportional: boolean): Summary {
    const { subtree, pxPerUnit, start, end } = copy;
    if (!start && !end) return subtree;
    // An arc's summary is in the frame of its chord.
    const summaryOf = (arc: Arc, segments: number): Summary => {
      const [size, turn] = [chordOf(arc), arc[4]];
      // Its width is that of the whole segment, so it needs as much room.
      const room = isProportional && { radius: subtree.radius / size, longestSegment: 1 / size };
      if (isFlat(arc, pxPerUnit, isProportional)) {
        const style = isProportional ? widenedFor(subtree.lastStyle, size) : subtree.lastStyle;
        return this.like(subtree, { segments, commonStyle: style, lastStyle: style, ...room });
      }
      const half = summaryOf(halvesOf(arc)[0], segments / 2);
      const hull = convexHull([0, 0, 0.5, -Math.tan(turn / 2) / 2, 1, 0]);
      return this.like(subtree, {
        ...chainOf(halvesOf([0, 0, 1, 0, turn]), [half, half]),
        segments,
        hull,
        ...room,
      });
    };
    const arcs = arcsOf(start, end);
    const total = arcs.reduce((sum, arc) => sum + chordOf(arc), 0);
    const parts = arcs.map((arc) => summaryOf(arc, chordOf(arc) / total));
    return this.like(subtree, { ...chainOf(arcs, parts), ...this.outlineOf(copy) });
  }

  private like(original: Summary, changes: Partial<Summary>): Summary {
    return Object.assign(new Summary(0), original, changes, { id: this.nextId-- });
  }
}

/** Lays children along the chords of arcs. */
function chainOf(arcs: Arc[], children: Summary[]): Partial<Summary> {
  return {
    children,
    placements: arcs.flatMap(([x0, y0, x1, y1]) => [x0, y0, x1 - x0, y1 - y0, 0]),
    length: arcs.reduce((sum, arc, index) => sum + chordOf(arc) * children[index].length, 0),
  };
}

function copyOf(subtree: Summary, pxPerUnit: number, start: Bend | null, end: Bend | null): Copy {
  const size = Math.round(Math.log2(pxPerUnit) * SIZES_PER_OCTAVE);
  return { subtree, pxPerUnit, start, end, key: `${size} ${keyOf(start)} ${keyOf(end)}` };
}

/** Rounded, because one corner comes out a little differently in different parents. */
function keyOf(bend: Bend | null): string {
  return bend ? `${Math.fround(bend.turn)},${Math.fround(bend.share)}` : '';
}

function scaleOf({ placements }: Summary, index: number): number {
  return Math.hypot(placements[index * PLACEMENT_SIZE + AT_A], placements[index * PLACEMENT_SIZE + AT_B]);
}
