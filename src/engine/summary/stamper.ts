import type { Bounds } from '../geometry/bounds.ts';
import {
  allocatePoints,
  CHUNK_LINES,
  type Chunk,
  type PointArray,
  type Precision,
  unitFor,
} from '../geometry/chunk.ts';
import { BRANCH_SHIFT, DEEPEST_BRANCH, deeperBy } from '../geometry/line-style.ts';
import { withRoom } from '../grow.ts';
import type { Task } from '../task.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, PLACEMENT_SIZE, type Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';

/** Small enough to stay in the processor's cache, large enough that walking the tree costs nothing. */
const LARGEST_STAMP = 1024;
const MOST_CACHED_SEGMENTS = 500_000;

/** The segments of a small subtree, in its own frame and laid out like a chunk's. */
interface Stamp {
  points: Float64Array;
  styles: Uint32Array;
}

/** Emits every segment of a summary, each small subtree as one affine copy of its stamp. */
export class Stamper {
  private readonly root: Summary;
  private readonly stride: 2 | 4;
  private readonly stamps = new Map<Summary, Stamp>();
  private cachedSegments = 0;

  constructor(root: Summary, connected: boolean) {
    this.root = root;
    this.stride = connected ? 2 : 4;
  }

  *chunks(precision: Precision): Task {
    const walker = new TreeWalker(this.root, 0, 0);
    const subtrees: Summary[] = [];
    let placements = new Float64Array(256);
    for (let pathStart = 0; ; ) {
      subtrees.length = 0;
      for (let count = 0; count <= CHUNK_LINES - LARGEST_STAMP; ) {
        const subtree = walker.next();
        if (!subtree) break;
        if (subtree.segments > LARGEST_STAMP) {
          walker.enter(subtree);
          continue;
        }
        const at = subtrees.length * PLACEMENT_SIZE;
        placements = withRoom(placements, at + PLACEMENT_SIZE);
        for (let i = 0; i < PLACEMENT_SIZE; i++) placements[at + i] = walker.placements[walker.at + i];
        subtrees.push(subtree);
        count += subtree.segments;
      }
      if (subtrees.length === 0) return;
      const chunk = this.print(subtrees, placements, pathStart, precision);
      pathStart += chunk.count;
      yield { work: chunk.count, progress: pathStart / this.root.segments, chunk };
    }
  }

  private print(
    subtrees: Summary[],
    placements: Float64Array,
    pathStart: number,
    precision: Precision,
  ): Chunk {
    const { stride, root } = this;
    const { count, bounds, longestLine, totalLength } = measure(subtrees, placements);
    // A corner of the drawing, not the middle of the box, so that lattice points stay whole numbers.
    const [originX, originY] = precision === 'single' ? placements : [0, 0];
    const unit = unitFor(Math.max(bounds.maxX - originX, originX - bounds.minX));
    const points = allocatePoints(count, stride, precision);
    const styles = root.commonStyle ?? new Uint32Array(count);
    const placement = new Float64Array(4);
    let line = 0;
    subtrees.forEach((subtree, index) => {
      const at = index * PLACEMENT_SIZE;
      const stamp = this.stampOf(subtree);
      placement[AT_X] = (placements[at + AT_X] - originX) / unit;
      placement[AT_Y] = (placements[at + AT_Y] - originY) / unit;
      placement[AT_A] = placements[at + AT_A] / unit;
      placement[AT_B] = placements[at + AT_B] / unit;
      copyPoints(stamp.points, placement, points, line * stride);
      if (typeof styles !== 'number') {
        copyStyles(stamp.styles, placements[at + AT_BRANCH], subtree.deepestBranch, styles, line);
      }
      line += subtree.segments;
    });
    return {
      count,
      stride,
      points,
      originX,
      originY,
      unit,
      styles,
      pathStart,
      pathLength: count,
      pathFractions: null,
      bounds,
      longestLine,
      totalLength,
    };
  }

  private stampOf(subtree: Summary): Stamp {
    const cached = this.stamps.get(subtree);
    if (cached) return cached;
    if (this.cachedSegments > MOST_CACHED_SEGMENTS) {
      this.stamps.clear();
      this.cachedSegments = 0;
    }
    const stamp = carve(subtree, this.stride);
    this.stamps.set(subtree, stamp);
    this.cachedSegments += subtree.segments;
    return stamp;
  }
}

function carve(subtree: Summary, stride: 2 | 4): Stamp {
  if (subtree.children.length === 0) {
    return { points: Float64Array.of(0, 0, 1, 0), styles: Uint32Array.of(subtree.lastStyle) };
  }
  const points = allocatePoints(subtree.segments, stride, 'double') as Float64Array;
  const styles = new Uint32Array(subtree.segments);
  const walker = new TreeWalker(subtree, 0, 0);
  let line = 0;
  for (let part = walker.next(); part; part = walker.next()) {
    if (part.children.length > 0) {
      walker.enter(part);
      continue;
    }
    walker.readSegment(points, line * stride);
    styles[line++] = deeperBy(part.lastStyle, walker.placements[walker.at + AT_BRANCH]);
  }
  return { points, styles };
}

function copyPoints(from: Float64Array, placement: Float64Array, to: PointArray, start: number): void {
  const x = placement[AT_X];
  const y = placement[AT_Y];
  const a = placement[AT_A];
  const b = placement[AT_B];
  for (let i = 0; i < from.length; i += 2) {
    const u = from[i];
    const v = from[i + 1];
    to[start + i] = x + a * u - b * v;
    to[start + i + 1] = y + b * u + a * v;
  }
}

function copyStyles(
  from: Uint32Array,
  branch: number,
  deepest: number,
  to: Uint32Array,
  start: number,
): void {
  if (branch + deepest > DEEPEST_BRANCH) {
    for (let i = 0; i < from.length; i++) to[start + i] = deeperBy(from[i], branch);
    return;
  }
  const deeper = branch << BRANCH_SHIFT;
  for (let i = 0; i < from.length; i++) to[start + i] = from[i] + deeper;
}

function measure(
  subtrees: Summary[],
  placements: Float64Array,
): Pick<Chunk, 'count' | 'bounds' | 'longestLine' | 'totalLength'> {
  const bounds: Bounds = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  let [count, longestLine, totalLength] = [0, 0, 0];
  subtrees.forEach((subtree, index) => {
    const at = index * PLACEMENT_SIZE;
    const a = placements[at + AT_A];
    const b = placements[at + AT_B];
    const scale = Math.sqrt(a * a + b * b);
    const x = placements[at + AT_X] + a * subtree.centerX - b * subtree.centerY;
    const y = placements[at + AT_Y] + b * subtree.centerX + a * subtree.centerY;
    const radius = subtree.radius * scale;
    bounds.minX = Math.min(bounds.minX, x - radius);
    bounds.minY = Math.min(bounds.minY, y - radius);
    bounds.maxX = Math.max(bounds.maxX, x + radius);
    bounds.maxY = Math.max(bounds.maxY, y + radius);
    count += subtree.segments;
    longestLine = Math.max(longestLine, subtree.longestSegment * scale);
    totalLength += subtree.length * scale;
  });
  return { count, bounds, longestLine, totalLength };
}
