import type { Point } from '../../view/bounds.ts';
import { deeperBy } from '../../view/line-style.ts';
import { PLAIN_WIDTHS, widerOf, widthsOf } from '../../view/widths.ts';
import { type BoundingDisc, discOf } from '../geometry/bounding-disc.ts';
import { convexHull, thinned } from './hull.ts';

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
/** A hull with more corners than this loses those that hardly stand out. */
const MOST_EXACT_CORNERS = 128;
/** How far a subtree may then reach beyond its hull, as a share of its radius. */
const HULL_SLACK = 1e-6;
/**
 * An outline that turns round and round without growing uses its slack up, and its corners would multiply at each
 * depth. Past this many it takes half as much slack again, which leaves a circle with fewer.
 */
const MOST_CORNERS = 4096;
/** A subtree whose segments could fill its circle this many times over must be overdrawing itself. */
const OVERDRAW_LAYERS = 16;

const SEGMENT_HULL = [0.5, 0, 0, 1, 0].slice(1);
/** Scratch space for the points that a hull is made of. */
const loosePoints = [0.5];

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
  /**
   * Beside each part, what its steps and its net move are multiplied by: the argument that only scales it, or 1.
   * The turtle's own scale is not changed by it.
   */
  factors: number[];
}

/**
 * All that one symbol draws with some depth left, in the frame of a turtle that starts at the origin,
 * faces along x and has a step of 1. Its children are other summaries, down to single segments.
 */
export class Summary implements BoundingDisc {
  /** Only children that draw something. */
  readonly children: Summary[] = [];
  /** Seeded with a fraction and emptied, so that every such array holds doubles and hot loops see one kind. */
  readonly placements: number[] = [0.5].slice(1);
  /** The turtle's state at the end. */
  exit: number[] = [];
  /** Null for a single segment. */
  recipe: Recipe | null = null;
  exactSegments = 0n;
  segments = 0;
  length = 0;
  longestSegment = 0;
  /** Of those that have a length. */
  shortestSegment = Infinity;
  /** The sum of the segments' squared lengths, which is about the area that they can fill. */
  area = 0;
  /** Whether it, or any part of it, draws over the same area many times. */
  hasOverdraw = false;
  deepestBranch = 0;
  widest = PLAIN_WIDTHS;
  /** The style that all the segments share, or null. */
  commonStyle: number | null = null;
  /** The style of the last segment, which lies on top. */
  lastStyle = 0;
  /** Its corners are points of the subtree, which may reach `hullSlack` beyond it. The circle allows for that. */
  hull: number[] = [];
  hullSlack = 0;
  firstPoint: Point = [0, 0];
  lastPoint: Point = [0, 0];
  centerX = 0;
  centerY = 0;
  radius = 0;
  axisX = 0;
  axisY = 0;
  /** The first child that the hull has yet to take in, and the numbers in the hulls from there on. */
  private looseChild = 0;
  private looseNumbers = 0;

  constructor(readonly id: number) {}

  /** The segment from (0, 0) to (1, 0). */
  static segment(id: number, style: number): Summary {
    const leaf = new Summary(id);
    leaf.exactSegments = 1n;
    leaf.segments = leaf.length = leaf.longestSegment = leaf.shortestSegment = leaf.area = 1;
    leaf.commonStyle = leaf.lastStyle = style;
    leaf.widest = widthsOf(style);
    leaf.lastPoint = [1, 0];
    leaf.hull = SEGMENT_HULL;
    leaf.close();
    return leaf;
  }

  add(child: Summary, x: number, y: number, a: number, b: number, branch: number): void {
    if (child.segments === 0) return;
    const scale = Math.sqrt(a * a + b * b);
    const style = child.commonStyle === null ? null : deeperBy(child.commonStyle, branch);
    if (this.segments === 0) this.firstPoint = placed(child.firstPoint, x, y, a, b);
    this.commonStyle = this.segments === 0 || this.commonStyle === style ? style : null;
    this.lastStyle = deeperBy(child.lastStyle, branch);
    this.lastPoint = placed(child.lastPoint, x, y, a, b);
    this.children.push(child);
    this.placements.push(x, y, a, b, branch);
    this.hasOverdraw ||= child.hasOverdraw;
    this.exactSegments += child.exactSegments;
    this.segments += child.segments;
    this.length += child.length * scale;
    this.area += child.area * scale * scale;
    this.longestSegment = Math.max(this.longestSegment, child.longestSegment * scale);
    if (scale > 0) this.shortestSegment = Math.min(this.shortestSegment, child.shortestSegment * scale);
    this.deepestBranch = Math.max(this.deepestBranch, child.deepestBranch + branch);
    this.widest = widerOf(this.widest, child.widest);
    this.hullSlack = Math.max(this.hullSlack, child.hullSlack * scale);
    this.looseNumbers += child.hull.length;
    if (this.looseNumbers > LOOSE_HULL_NUMBERS) this.growHull();
  }

  /** A summary whose only child is this one, for a walk that starts by looking at it. */
  alone(): Summary {
    const parent = new Summary(-1);
    parent.add(this, 0, 0, 1, 0, 0);
    return parent;
  }

  /** Call after the last `add`. If `relative` differs only in its styles, its hull is shared. */
  close(relative?: Summary): void {
    if (this.segments === 0) return;
    const twin = relative && this.hasShapeOf(relative) ? relative : null;
    if (!twin) this.growHull();
    const disc = twin ?? discOf(this.hull);
    this.centerX = disc.centerX;
    this.centerY = disc.centerY;
    this.axisX = disc.axisX;
    this.axisY = disc.axisY;
    this.radius = twin ? twin.radius : disc.radius + this.hullSlack;
    this.hasOverdraw ||= this.area > OVERDRAW_LAYERS * this.radius * this.radius;
    if (twin) {
      this.hull = twin.hull;
      this.hullSlack = twin.hullSlack;
    } else if (this.hull.length > 2 * MOST_EXACT_CORNERS) {
      // It spends the slack that the children's hulls have left.
      this.thinHull(Math.hypot(this.axisX, this.axisY) * HULL_SLACK - this.hullSlack);
    }
  }

  private hasShapeOf({ children, placements }: Summary): boolean {
    return (
      children.length === this.children.length &&
      children.every((child, index) => child.hull === this.children[index].hull) &&
      placements.every((value, at) => value === this.placements[at])
    );
  }

  private growHull(): void {
    const { children, placements, hull } = this;
    let end = 0;
    for (; end < hull.length; end++) loosePoints[end] = hull[end];
    for (; this.looseChild < children.length; this.looseChild++) {
      const corners = children[this.looseChild].hull;
      const first = this.looseChild * PLACEMENT_SIZE;
      const x = placements[first + AT_X];
      const y = placements[first + AT_Y];
      const a = placements[first + AT_A];
      const b = placements[first + AT_B];
      for (let at = 0; at < corners.length; at += 2) {
        loosePoints[end++] = x + a * corners[at] - b * corners[at + 1];
        loosePoints[end++] = y + b * corners[at] + a * corners[at + 1];
      }
    }
    this.hull = convexHull(loosePoints, end);
    this.looseNumbers = 0;
    if (this.hull.length > 2 * MOST_CORNERS) this.thinHull((discOf(this.hull).radius * HULL_SLACK) / 2);
  }

  private thinHull(spare: number): void {
    const hull = spare > 0 ? thinned(this.hull, spare) : this.hull;
    if (hull.length === this.hull.length) return;
    this.hull = hull;
    this.hullSlack += spare;
  }
}

/** How far it reaches from its own origin. */
export function reachOfSummary({ radius, centerX, centerY }: Summary): number {
  return radius + Math.abs(centerX) + Math.abs(centerY);
}

function placed(point: Point, x: number, y: number, a: number, b: number): Point {
  return [x + a * point[0] - b * point[1], y + b * point[0] + a * point[1]];
}
