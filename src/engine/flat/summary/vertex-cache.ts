import { allocatePoints, type PointArray, unitFor } from '../../view/chunk.ts';
import { DEEPEST_BRANCH, deeperBy } from '../../view/line-style.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, type Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';

const MOST_CACHED_BYTES = 24_000_000;
/** Geometry is built from cached parts at most this share of its size, so that the recursion stays shallow. */
const PART_SHARE = 1 / 16;

/** The segments of a subtree, in its own frame and laid out like a chunk's. */
interface Geometry {
  points: Float64Array;
  styles: Uint32Array;
  /** The styles as they are inside so many brackets. */
  stylesByBranch: Map<number, Uint32Array>;
  /** The points, turned and scaled but not moved. */
  pointsByPose: Map<string, PointArray>;
}

/** Keeps the vertices of subtrees, so that each occurrence is a copy and not a walk. */
export class VertexCache {
  private readonly cache = new Map<Summary, Geometry>();
  private bytes = 0;

  constructor(private readonly stride: 2 | 4) {}

  /** Writes a subtree's points from line `line` on, at the placement that starts at `placements[at]`. */
  copyPoints(subtree: Summary, placements: Float64Array, at: number, to: PointArray, line: number): void {
    transform(this.geometryOf(subtree).points, placements, at, to, line * this.stride);
  }

  /** The same for an unbroken curve, whose cached lines share their ends, but writing both ends of every line. */
  copyPointsApart(
    subtree: Summary,
    placements: Float64Array,
    at: number,
    to: PointArray,
    line: number,
  ): void {
    const start = line * 4;
    transformApart(this.geometryOf(subtree).points, placements, at, to, start);
    // The line before has reached the same joint by other roundings.
    if (line > 0) to.copyWithin(start - 2, start, start + 2);
  }

  /** Like `copyPoints`, for a subtree at the origin. Few poses come up, so this is mostly a plain copy of memory. */
  copyPointsAtOrigin(
    subtree: Summary,
    placements: Float64Array,
    at: number,
    to: Float32Array,
    line: number,
  ): void {
    const { points, pointsByPose } = this.geometryOf(subtree);
    // Rounded, because the same pose comes out a little differently by different ways down the tree.
    const grain = unitFor(Math.hypot(placements[at + AT_A], placements[at + AT_B])) * 2 ** -32;
    const pose = `${grain} ${Math.round(placements[at + AT_A] / grain)} ${Math.round(placements[at + AT_B] / grain)}`;
    let posed = pointsByPose.get(pose);
    if (!posed) {
      posed = new Float32Array(points.length);
      transform(points, placements, at, posed, 0);
      pointsByPose.set(pose, posed);
      this.bytes += posed.byteLength;
    }
    to.set(posed, line * this.stride);
  }

  copyStyles(subtree: Summary, branch: number, to: Uint32Array, line: number): void {
    const { styles, stylesByBranch } = this.geometryOf(subtree);
    const depth = Math.min(branch, DEEPEST_BRANCH) | 0;
    let deeper = stylesByBranch.get(depth);
    if (!deeper) {
      deeper = deepened(styles, depth);
      stylesByBranch.set(depth, deeper);
      this.bytes += deeper.byteLength;
    }
    to.set(deeper, line);
  }

  /** Call between chunks. */
  trim(): void {
    if (this.bytes < MOST_CACHED_BYTES) return;
    this.cache.clear();
    this.bytes = 0;
  }

  private geometryOf(subtree: Summary): Geometry {
    let geometry = this.cache.get(subtree);
    if (!geometry) {
      geometry = this.build(subtree);
      this.cache.set(subtree, geometry);
      this.bytes += geometry.points.byteLength + geometry.styles.byteLength;
    }
    return geometry;
  }

  private build(subtree: Summary): Geometry {
    const points = allocatePoints(subtree.segments, this.stride, 'double') as Float64Array<ArrayBuffer>;
    const styles = new Uint32Array(subtree.segments).fill(subtree.lastStyle);
    if (subtree.children.length === 0) points[2] = 1;
    const walker = new TreeWalker(subtree, 0, 0);
    let line = 0;
    for (let part = walker.next(); part; part = walker.next()) {
      if (part.children.length > 0 && part.segments > subtree.segments * PART_SHARE) {
        walker.enter(part);
        continue;
      }
      this.copyPoints(part, walker.placements, walker.at, points, line);
      if (subtree.commonStyle === null)
        this.copyStyles(part, walker.placements[walker.at + AT_BRANCH], styles, line);
      line += part.segments | 0;
    }
    return { points, styles, stylesByBranch: new Map(), pointsByPose: new Map() };
  }
}

function transform(
  from: Float64Array,
  placements: Float64Array,
  at: number,
  to: PointArray,
  start: number,
): void {
  const x = placements[at + AT_X];
  const y = placements[at + AT_Y];
  const a = placements[at + AT_A];
  const b = placements[at + AT_B];
  const length = from.length | 0;
  // `| 0` spares an overflow check on each index.
  for (let i = 0, out = start | 0; i < length; i = (i + 2) | 0, out = (out + 2) | 0) {
    const u = from[i];
    const v = from[(i + 1) | 0];
    to[out] = x + a * u - b * v;
    to[(out + 1) | 0] = y + b * u + a * v;
  }
}

function transformApart(
  from: Float64Array,
  placements: Float64Array,
  at: number,
  to: PointArray,
  start: number,
): void {
  const x = placements[at + AT_X];
  const y = placements[at + AT_Y];
  const a = placements[at + AT_A];
  const b = placements[at + AT_B];
  const length = from.length | 0;
  let lastX = x + a * from[0] - b * from[1];
  let lastY = y + b * from[0] + a * from[1];
  for (let i = 2, out = start | 0; i < length; i = (i + 2) | 0, out = (out + 4) | 0) {
    const u = from[i];
    const v = from[(i + 1) | 0];
    to[out] = lastX;
    to[(out + 1) | 0] = lastY;
    to[(out + 2) | 0] = lastX = x + a * u - b * v;
    to[(out + 3) | 0] = lastY = y + b * u + a * v;
  }
}

function deepened(styles: Uint32Array, branches: number): Uint32Array {
  const deeper = new Uint32Array(styles.length);
  for (let i = 0; i < styles.length; i++) deeper[i] = deeperBy(styles[i], branches);
  return deeper;
}
