import { withRoom } from '../grow.ts';
import type { Box, Vector } from '../view/vector.ts';
import { NodeKind } from './summary/subtree.ts';

// A ball is x, y, z and a radius. A tube has two, a spot one, and a polygon one for each corner.
export const RADIUS = 3;
export const BALL_SIZE = 4;

// A mark's labels.
export const KIND = 0;
export const STYLE = 1;
/** Where its balls end in `balls`. */
export const BALLS_END = 2;
export const LABELS_SIZE = 3;

/** A tube's details are its widths at the start and the end, and a spot's its normal and its shape. */
export const DETAILS_SIZE = 4;

/** Marks on their way to a chunk, in flat arrays that are used again for the next. */
export class MarkList {
  marks = 0;
  tubes = 0;
  spots = 0;
  polygons = 0;
  /** Of the ends of tubes, as in `Tubes.widths`. */
  leastWidth = Infinity;
  greatestWidth = -Infinity;
  labels = new Int32Array(0);
  details = new Float64Array(0);
  balls = new Float64Array(0);
  ballsEnd = 0;
  /** By mark, for those polygons that have been filled already. */
  readonly triangles = new Map<number, ArrayLike<number>>();

  clear(): void {
    this.marks = this.tubes = this.spots = this.polygons = this.ballsEnd = 0;
    this.leastWidth = Infinity;
    this.greatestWidth = -Infinity;
    this.triangles.clear();
  }

  /** Returns where its balls are to be written. The four numbers are its details. */
  add(kind: NodeKind, count: number, style: number, first = 0, second = 0, third = 0, fourth = 0): number {
    const mark = this.marks++;
    const firstBall = this.ballsEnd;
    this.ballsEnd += count * BALL_SIZE;
    if (this.ballsEnd > this.balls.length) this.balls = withRoom(this.balls, this.ballsEnd);
    if (this.marks * LABELS_SIZE > this.labels.length)
      this.labels = withRoom(this.labels, this.marks * LABELS_SIZE);
    if (this.marks * DETAILS_SIZE > this.details.length)
      this.details = withRoom(this.details, this.marks * DETAILS_SIZE);
    const { labels, details } = this;
    labels[mark * LABELS_SIZE + KIND] = kind;
    labels[mark * LABELS_SIZE + STYLE] = style;
    labels[mark * LABELS_SIZE + BALLS_END] = this.ballsEnd;
    details[mark * DETAILS_SIZE] = first;
    details[mark * DETAILS_SIZE + 1] = second;
    details[mark * DETAILS_SIZE + 2] = third;
    details[mark * DETAILS_SIZE + 3] = fourth;
    if (kind === NodeKind.Tube) {
      this.tubes++;
      this.leastWidth = Math.min(this.leastWidth, first, second);
      this.greatestWidth = Math.max(this.greatestWidth, first, second);
    } else if (kind === NodeKind.Spot) this.spots++;
    else this.polygons++;
    return firstBall;
  }

  kindOf(mark: number): NodeKind {
    return this.labels[mark * LABELS_SIZE + KIND];
  }

  ballsOf(mark: number): Float64Array {
    const end = mark * LABELS_SIZE + BALLS_END;
    return this.balls.subarray(this.labels[end - LABELS_SIZE] ?? 0, this.labels[end]);
  }

  /** Where a mark starts and ends. A polygon is its first corner, and a spot its centre. */
  endsOf(mark: number): Vector[] {
    const balls = this.ballsOf(mark);
    return [0, this.kindOf(mark) === NodeKind.Tube ? BALL_SIZE : 0].map((at) => [
      balls[at],
      balls[at + 1],
      balls[at + 2],
    ]);
  }
}

/** The box round the balls, with `radiusFactor` 1, or with 0 round their centres. */
export function boxOf({ balls, ballsEnd }: MarkList, radiusFactor: 0 | 1): Box {
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  for (let at = 0; at < ballsEnd; at += BALL_SIZE) {
    const x = balls[at];
    const y = balls[at + 1];
    const z = balls[at + 2];
    const radius = balls[at + RADIUS] * radiusFactor;
    if (x - radius < minX) minX = x - radius;
    if (x + radius > maxX) maxX = x + radius;
    if (y - radius < minY) minY = y - radius;
    if (y + radius > maxY) maxY = y + radius;
    if (z - radius < minZ) minZ = z - radius;
    if (z + radius > maxZ) maxZ = z + radius;
  }
  return { minX, minY, minZ, maxX, maxY, maxZ };
}
