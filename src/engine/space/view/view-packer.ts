import { CHUNK_LINES } from '../../view/chunk.ts';
import type { MarkChunk, SpotShape } from '../../view/marks.ts';
import { BALL_SIZE, boxOf, MarkList, RADIUS } from '../mark-list.ts';
import { packMarks } from '../pack-marks.ts';
import { NodeKind } from '../summary/subtree.ts';
import type { ViewTransform } from './view-transform.ts';

/** Within this many samples of its origin, Float32 places a point to a thirtieth of one. */
export const CHUNK_REACH = 2 ** 19;
const MOST_BALLS = CHUNK_LINES * 6;

/** Packs marks that come in grid space into chunks, each with its origin in the middle of the view at their depth. */
export class ViewPacker {
  /** Chunks that are ready. Whoever takes them empties it. */
  readonly chunks: MarkChunk[] = [];
  /** In samples from the chunk's origin, along the world's axes. */
  private readonly list = new MarkList();
  private readonly positions: number[] = [];
  private style = 0;
  private originDepth = 0.5;
  /** Right, up and towards, end to end. */
  private readonly axes: Float64Array;

  constructor(private readonly view: ViewTransform) {
    this.axes = Float64Array.from([...view.axes.right, ...view.axes.up, ...view.axes.towards]);
  }

  /** Starts a mark, which one of the three methods below then fills in. */
  begin(position: number, style: number, depth: number): void {
    const { list, positions } = this;
    const isFull = list.marks >= CHUNK_LINES || list.ballsEnd > MOST_BALLS * BALL_SIZE;
    if (isFull || Math.abs(depth - this.originDepth) > CHUNK_REACH) this.flush();
    if (list.marks === 0) this.originDepth = depth;
    // Past 2^53, sums along different branches round differently.
    positions[list.marks] = list.marks > 0 ? Math.max(position, positions[list.marks - 1]) : position;
    this.style = style;
  }

  addTube(ends: Float64Array, startWidth: number, endWidth: number): void {
    this.writeBalls(this.list.add(NodeKind.Tube, 2, this.style, startWidth, endWidth), ends, 0);
  }

  addSpot(center: Float64Array, diameter: number, [x, y, z]: number[], shape: SpotShape): void {
    const { axes } = this;
    const normal = (axis: number): number => x * axes[axis] + y * axes[axis + 3] + z * axes[axis + 6];
    this.writeBalls(
      this.list.add(NodeKind.Spot, 1, this.style, normal(0), normal(1), normal(2), shape),
      center,
      diameter / 2,
    );
  }

  addPolygon(corners: ArrayLike<number>, cornerCount: number, indices: ArrayLike<number>): void {
    this.list.triangles.set(this.list.marks, indices);
    this.writeBalls(this.list.add(NodeKind.Polygon, cornerCount, this.style), corners, 0);
  }

  flush(): void {
    const { list, positions, view } = this;
    if (list.marks === 0) return;
    const pathStart = positions[0] - 0.5;
    const pathLength = Math.max(1, positions[list.marks - 1] + 0.5 - pathStart);
    const pathFractions = new Float32Array(list.marks);
    for (let mark = 0; mark < list.marks; mark++)
      pathFractions[mark] = (positions[mark] - pathStart) / pathLength;
    const [origin, unit, box] = [view.middleAt(this.originDepth), 1 / view.samplesPerUnit, boxOf(list, 1)];
    for (const [axis, name] of (['X', 'Y', 'Z'] as const).entries())
      for (const side of [`min${name}`, `max${name}`] as const) box[side] = origin[axis] + box[side] * unit;
    this.chunks.push({
      ...packMarks(list, [0, 0, 0], 1, 'single'),
      pathStart,
      pathLength,
      pathFractions,
      origin,
      unit,
      box,
    });
    list.clear();
  }

  /** Fills in the balls of the latest mark. */
  private writeBalls(first: number, points: ArrayLike<number>, radius: number): void {
    const { axes, view } = this;
    const { balls, ballsEnd } = this.list;
    for (let at = first, from = 0; at < ballsEnd; at += BALL_SIZE, from += 3) {
      const x = points[from] - (view.columns - 1) / 2;
      const y = points[from + 1] - (view.rows - 1) / 2;
      const z = points[from + 2] - this.originDepth;
      for (let axis = 0; axis < 3; axis++)
        balls[at + axis] = x * axes[axis] + y * axes[axis + 3] + z * axes[axis + 6];
      balls[at + RADIUS] = radius;
    }
  }
}
