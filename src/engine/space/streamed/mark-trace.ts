import { deeperBy, PLAIN_STYLE, withColor } from '../../view/line-style.ts';
import type { SpotShape } from '../../view/marks.ts';
import { type Box, cornersOf, DIRECTIONS, dot } from '../../view/vector.ts';
import { BALL_SIZE, MarkList, RADIUS } from '../mark-list.ts';
import { AT_HEADING, AT_UP } from '../summary/placement.ts';
import { NodeKind } from '../summary/subtree.ts';
import type { TubeRadii } from '../tube-radii.ts';
import { COLOR, type MarkSink, type Polygon } from '../turtle/turtle.ts';

/** The marks of one span, in world coordinates. */
export class MarkTrace extends MarkList implements MarkSink {
  length = 0;
  deepestBranch = 0;

  constructor(private readonly radii: TubeRadii) {
    super();
  }

  /** What it takes to draw and pack them, in the units of `Step.work`. That of a corner goes on triangles. */
  get work(): number {
    return this.marks * 8 + (this.ballsEnd / BALL_SIZE - this.tubes * 2 - this.spots) * 16;
  }

  override clear(): void {
    super.clear();
    this.length = this.deepestBranch = 0;
  }

  addTube(state: number[], distance: number, startWidth: number, endWidth: number, branch: number): void {
    const at = this.add(NodeKind.Tube, 2, this.styleOf(state[COLOR] | 0, branch), startWidth, endWidth);
    const { balls } = this;
    const length = Math.abs(distance);
    for (let axis = 0; axis < 3; axis++) {
      balls[at + axis] = state[axis];
      balls[at + BALL_SIZE + axis] = state[axis] + distance * state[AT_HEADING + axis];
    }
    // A tube is widest at its start.
    balls[at + RADIUS] = balls[at + BALL_SIZE + RADIUS] = this.radii.of(-startWidth, startWidth, length);
    this.length += length;
  }

  addSpot(state: number[], shape: SpotShape, diameter: number, branch: number): void {
    const style = this.styleOf(state[COLOR] | 0, branch);
    const at = this.add(NodeKind.Spot, 1, style, state[AT_UP], state[AT_UP + 1], state[AT_UP + 2], shape);
    for (let axis = 0; axis < 3; axis++) this.balls[at + axis] = state[axis];
    this.balls[at + RADIUS] = diameter / 2;
  }

  addPolygon({ corners, color, branch }: Polygon): void {
    let at = this.add(NodeKind.Polygon, (corners.length / 3) | 0, this.styleOf(color, branch));
    const { balls } = this;
    for (let from = 0; from < corners.length; from += 3, at += BALL_SIZE) {
      for (let axis = 0; axis < 3; axis++) balls[at + axis] = corners[from + axis];
      balls[at + RADIUS] = 0;
    }
  }

  private styleOf(color: number, branch: number): number {
    if (branch > this.deepestBranch) this.deepestBranch = branch;
    return deeperBy(withColor(PLAIN_STYLE, color), branch);
  }
}

/** For each of `DIRECTIONS` in turn, the furthest x, y, z point of a trace within `box` and of those `known` before. */
export function extremesOf(trace: MarkTrace, box: Box, known: number[]): number[] {
  const { balls } = trace;
  const corners = cornersOf(box);
  return DIRECTIONS.flatMap((direction, index) => {
    const before = known.slice(index * 3, index * 3 + 3);
    const passes = (points: number[], at: number): boolean =>
      !(dot(direction, points, at) <= dot(direction, before));
    if (!corners.some((_, at) => at % 3 === 0 && passes(corners, at))) return before;
    const at = furthestBall(trace, direction[0], direction[1], direction[2]);
    const point = direction.map((part, axis) => balls[at + axis] + part * balls[at + RADIUS]);
    return passes(point, 0) ? point : before;
  });
}

function furthestBall({ balls, ballsEnd }: MarkTrace, x: number, y: number, z: number): number {
  let best = 0;
  for (let at = 0, most = -Infinity; at < ballsEnd; at += BALL_SIZE) {
    const reach = balls[at] * x + balls[at + 1] * y + balls[at + 2] * z + balls[at + RADIUS];
    if (reach <= most) continue;
    most = reach;
    best = at;
  }
  return best;
}
