import { withRoom } from '../../grow.ts';
import { deeperBy, PLAIN_STYLE, withColor } from '../../view/line-style.ts';
import type { SpotShape } from '../../view/marks.ts';
import type { Vector } from '../../view/vector.ts';
import type { TubeRadii } from '../girth.ts';
import { AT_HEADING, AT_UP } from '../summary/placement.ts';
import { Kind } from '../summary/subtree.ts';
import { COLOR, type Paper, type Polygon } from '../turtle/turtle.ts';

// A ball is x, y, z and a radius in world units. A tube has two, a spot one, and a polygon one for each corner.
export const RADIUS = 3;
export const BALL_SIZE = 4;

// A mark's labels.
export const KIND = 0;
export const STYLE = 1;
/** Where its balls end in `balls`. */
export const BALLS_END = 2;
export const LABELS_SIZE = 3;

/** The marks of one span in world coordinates, in flat arrays that the next span uses again. */
export class MarkTrace implements Paper {
  marks = 0;
  tubes = 0;
  spots = 0;
  polygons = 0;
  corners = 0;
  length = 0;
  deepestBranch = 0;
  /** Of the ends of tubes, as in `Tubes.widths`. */
  leastWidth = Infinity;
  greatestWidth = -Infinity;
  labels = new Int32Array(0);
  balls = new Float64Array(0);
  ballsEnd = 0;
  /** At the start and the end of each tube. */
  widths = new Float32Array(0);
  /** The normal and the shape of each spot. */
  facings = new Float64Array(0);

  constructor(private readonly radii: TubeRadii) {}

  /** What it takes to draw and pack them, in the units of `Step.work`. That of a corner goes on triangles. */
  get work(): number {
    return this.marks * 8 + this.corners * 16;
  }

  clear(): void {
    this.marks = this.tubes = this.spots = this.polygons = this.corners = 0;
    this.length = this.deepestBranch = this.ballsEnd = 0;
    this.leastWidth = Infinity;
    this.greatestWidth = -Infinity;
  }

  addTube(state: number[], distance: number, startWidth: number, endWidth: number, branch: number): void {
    const at = this.addMark(Kind.Tube, 2, state[COLOR] | 0, branch);
    const widthsAt = this.tubes++ * 2;
    if (widthsAt + 2 > this.widths.length) this.widths = withRoom(this.widths, widthsAt + 2);
    const { balls, widths } = this;
    const length = Math.abs(distance);
    for (let axis = 0; axis < 3; axis++) {
      balls[at + axis] = state[axis];
      balls[at + BALL_SIZE + axis] = state[axis] + distance * state[AT_HEADING + axis];
    }
    // A tube is widest at its start.
    balls[at + RADIUS] = balls[at + BALL_SIZE + RADIUS] = this.radii.of(-startWidth, startWidth, length);
    widths[widthsAt] = startWidth;
    widths[widthsAt + 1] = endWidth;
    this.length += length;
    this.leastWidth = Math.min(this.leastWidth, startWidth, endWidth);
    this.greatestWidth = Math.max(this.greatestWidth, startWidth, endWidth);
  }

  addSpot(state: number[], shape: SpotShape, diameter: number, branch: number): void {
    const at = this.addMark(Kind.Spot, 1, state[COLOR] | 0, branch);
    const facingAt = this.spots++ * 4;
    if (facingAt + 4 > this.facings.length) this.facings = withRoom(this.facings, facingAt + 4);
    const { balls, facings } = this;
    for (let axis = 0; axis < 3; axis++) {
      balls[at + axis] = state[axis];
      facings[facingAt + axis] = state[AT_UP + axis];
    }
    balls[at + RADIUS] = diameter / 2;
    facings[facingAt + 3] = shape;
  }

  addPolygon({ corners, color, branch }: Polygon): void {
    const count = (corners.length / 3) | 0;
    let at = this.addMark(Kind.Polygon, count, color, branch);
    const { balls } = this;
    for (let from = 0; from < corners.length; from += 3, at += BALL_SIZE) {
      for (let axis = 0; axis < 3; axis++) balls[at + axis] = corners[from + axis];
      balls[at + RADIUS] = 0;
    }
    this.polygons++;
    this.corners += count;
  }

  /** A new trace of some of these marks, given in order. */
  only(marks: number[]): MarkTrace {
    const copy = new MarkTrace(this.radii);
    const widths: number[] = [];
    const facings: number[] = [];
    for (let mark = 0, next = 0, start = 0, tube = 0, spot = 0; next < marks.length; mark++) {
      const kind = this.labels[mark * LABELS_SIZE + KIND];
      const end = this.labels[mark * LABELS_SIZE + BALLS_END];
      if (mark === marks[next]) {
        const at = copy.addMark(kind, (end - start) / BALL_SIZE, 0, 0);
        copy.balls.set(this.balls.subarray(start, end), at);
        copy.labels[next++ * LABELS_SIZE + STYLE] = this.labels[mark * LABELS_SIZE + STYLE];
        if (kind === Kind.Tube) widths.push(...this.widths.subarray(tube * 2, tube * 2 + 2));
        else if (kind === Kind.Spot) facings.push(...this.facings.subarray(spot * 4, spot * 4 + 4));
        else copy.corners += (end - start) / BALL_SIZE;
      }
      if (kind === Kind.Tube) tube++;
      else if (kind === Kind.Spot) spot++;
      start = end;
    }
    const [tubes, spots] = [widths.length / 2, facings.length / 4];
    const { leastWidth, greatestWidth } = this;
    const lists = { widths: Float32Array.from(widths), facings: Float64Array.from(facings) };
    return Object.assign(copy, {
      ...lists,
      tubes,
      spots,
      polygons: marks.length - tubes - spots,
      leastWidth,
      greatestWidth,
    });
  }

  isTube(mark: number): boolean {
    return this.labels[mark * LABELS_SIZE + KIND] === Kind.Tube;
  }

  /** Where a mark starts and ends. A polygon is its first corner, and a spot its centre. */
  endsOf(mark: number): Vector[] {
    const { balls, labels } = this;
    const start = mark === 0 ? 0 : labels[(mark - 1) * LABELS_SIZE + BALLS_END];
    const end = this.isTube(mark) ? start + BALL_SIZE : start;
    return [start, end].map((at) => [balls[at], balls[at + 1], balls[at + 2]]);
  }

  /** Returns where its balls are to be written. */
  private addMark(kind: Kind, ballCount: number, color: number, branch: number): number {
    const at = this.marks++ * LABELS_SIZE;
    const firstBall = this.ballsEnd;
    this.ballsEnd += ballCount * BALL_SIZE;
    if (at + LABELS_SIZE > this.labels.length) this.labels = withRoom(this.labels, at + LABELS_SIZE);
    if (this.ballsEnd > this.balls.length) this.balls = withRoom(this.balls, this.ballsEnd);
    const { labels } = this;
    labels[at + KIND] = kind;
    labels[at + STYLE] = deeperBy(withColor(PLAIN_STYLE, color), branch);
    labels[at + BALLS_END] = this.ballsEnd;
    if (branch > this.deepestBranch) this.deepestBranch = branch;
    return firstBall;
  }
}
