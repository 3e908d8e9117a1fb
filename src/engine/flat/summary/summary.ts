import { type Blot, blotOf } from '../geometry/blot.ts';
import type { Point } from '../geometry/bounds.ts';
import { deeperBy } from '../geometry/line-style.ts';
import { PLAIN_WIDTHS, widerOf, widthsOf } from '../geometry/widths.ts';
import { convexHull } from './hull.ts';

// A placement takes a child's point (u, v) to (x + a*u - b*v, y + b*u + a*v).
export const AT_X = 0;
export const AT_Y = 1;
export const AT_A = 2;
export const AT_B = 3;
/** Brackets open at the child, counted from its parent. */
export const AT_BRANCH = 4;
export const PLACEMENT_SIZE = 5;

/** Points gather up to this many numbers before the inner ones are thrown out, so no sort is long. */
const LOOSE_HULL_NUMBERS = 4096;
/** A subtree whose segments could fill its circle this many times over must be falling on itself. */
const CROWDING = 16;

/** What a summary was made from, so that it can be read again with more digits. */
export interface Recipe {
  firstSite: number;
  endSite: number;
  /** The arguments of those sites, end to end. */
  args: Float64Array;
  /** The turtle's state before the rule. Only the axiom keeps its pose. */
  entry: number[];
  /** For each site from the first, the summary that it grew into, unless the turtle obeyed it as it is. */
  parts: (Summary | undefined)[];
}

/**
 * All that one symbol draws with some depth left, in the frame of a turtle that starts at the origin,
 * faces along x and has a step of 1. Its children are other summaries, down to single segments.
 */
export class Summary implements Blot {
  /** Only children that draw something. */
  readonly children: Summary[] = [];
  /** Seeded with a fraction and emptied, so that every such array holds doubles and hot loops see one kind. */
  readonly placements: number[] = [0.5].slice(1);
  /** The turtle's state at the end. */
  exit: number[] = [];
  /** Null for a single segment. */
  recipe: Recipe | null = null;
  exactSymbols = 0n;
  exactSegments = 0n;
  segments = 0;
  length = 0;
  longestSegment = 0;
  /** Of those that have a length. */
  shortestSegment = Infinity;
  /** The sum of the segments' squared lengths, which is about the area that they can fill. */
  area = 0;
  /** Whether it, or any part of it, covers the same ground many times. */
  holdsPile = false;
  deepestBranch = 0;
  widest = PLAIN_WIDTHS;
  /** The style that all the segments share, or null. */
  commonStyle: number | null = null;
  /** The style of the last segment, which lies on top. */
  lastStyle = 0;
  hull: number[] = [];
  firstPoint: Point = [0, 0];
  lastPoint: Point = [0, 0];
  centerX = 0;
  centerY = 0;
  radius = 0;
  axisX = 0;
  axisY = 0;
  private tidyHullAt = LOOSE_HULL_NUMBERS;

  constructor(readonly id: number) {}

  /** The segment from (0, 0) to (1, 0). */
  static segment(id: number, style: number): Summary {
    const leaf = new Summary(id);
    leaf.exactSegments = 1n;
    leaf.segments = leaf.length = leaf.longestSegment = leaf.shortestSegment = leaf.area = 1;
    leaf.commonStyle = leaf.lastStyle = style;
    leaf.widest = widthsOf(style);
    leaf.lastPoint = [1, 0];
    leaf.hull = [0, 0, 1, 0];
    leaf.close();
    return leaf;
  }

  add(child: Summary, x: number, y: number, a: number, b: number, branch: number): void {
    this.exactSymbols += child.exactSymbols;
    if (child.segments === 0) return;
    const place = (u: number, v: number): Point => [x + a * u - b * v, y + b * u + a * v];
    const scale = Math.sqrt(a * a + b * b);
    const style = child.commonStyle === null ? null : deeperBy(child.commonStyle, branch);
    if (this.segments === 0) this.firstPoint = place(...child.firstPoint);
    this.commonStyle = this.segments === 0 || this.commonStyle === style ? style : null;
    this.lastStyle = deeperBy(child.lastStyle, branch);
    this.lastPoint = place(...child.lastPoint);
    this.children.push(child);
    this.placements.push(x, y, a, b, branch);
    this.holdsPile ||= child.holdsPile;
    this.exactSegments += child.exactSegments;
    this.segments += child.segments;
    this.length += child.length * scale;
    this.area += child.area * scale * scale;
    this.longestSegment = Math.max(this.longestSegment, child.longestSegment * scale);
    if (scale > 0) this.shortestSegment = Math.min(this.shortestSegment, child.shortestSegment * scale);
    this.deepestBranch = Math.max(this.deepestBranch, child.deepestBranch + branch);
    this.widest = widerOf(this.widest, child.widest);
    const corners = child.hull;
    for (let at = 0; at < corners.length; at += 2) {
      this.hull.push(x + a * corners[at] - b * corners[at + 1], y + b * corners[at] + a * corners[at + 1]);
    }
    if (this.hull.length > this.tidyHullAt) {
      this.hull = convexHull(this.hull);
      this.tidyHullAt = this.hull.length + LOOSE_HULL_NUMBERS;
    }
  }

  /** A summary whose only child is this one, for a walk that starts by looking at it. */
  alone(): Summary {
    const parent = new Summary(-1);
    parent.add(this, 0, 0, 1, 0, 0);
    return parent;
  }

  /** Call after the last `add`. */
  close(): void {
    if (this.segments === 0) return;
    this.hull = convexHull(this.hull);
    Object.assign(this, blotOf(this.hull));
    this.holdsPile ||= this.area > CROWDING * this.radius * this.radius;
  }
}
