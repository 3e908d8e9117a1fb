import { withRoom } from '../../grow.ts';
import type { Task } from '../../task.ts';
import { type Bounds, reachOf } from '../../view/bounds.ts';
import { CHUNK_LINES, type Chunk, type Precision, unitFor } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, PLACEMENT_SIZE, type Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';
import { VertexCache } from './vertex-cache.ts';

/** A subtree this large ends its chunk and gives it its origin, which spares moving its points one by one. */
const ANCHOR_SEGMENTS = CHUNK_LINES / 8;

/** Emits every segment of a summary, each subtree that fits a chunk as one transformed copy of its cached vertices. */
export class Instancer {
  private readonly stride: 2 | 4;
  private readonly cache: VertexCache;

  constructor(
    private readonly root: Summary,
    connected: boolean,
  ) {
    this.stride = connected ? 2 : 4;
    this.cache = new VertexCache(this.stride);
  }

  *chunks(precision: Precision, memory: ChunkMemory): Task {
    const walker = new TreeWalker(this.root, 0, 0);
    let placements = new Float64Array(256);
    for (let pathStart = 0; pathStart < this.root.segments; ) {
      const subtrees: Summary[] = [];
      for (let count = 0; count < CHUNK_LINES / 2; ) {
        const subtree = walker.next();
        if (!subtree) break;
        if (subtree.segments > CHUNK_LINES) {
          walker.enter(subtree);
          continue;
        }
        const at = subtrees.length * PLACEMENT_SIZE;
        placements = withRoom(placements, at + PLACEMENT_SIZE);
        for (let i = 0; i < PLACEMENT_SIZE; i++) placements[at + i] = walker.placements[walker.at + i];
        subtrees.push(subtree);
        count += subtree.segments;
        if (subtree.segments >= ANCHOR_SEGMENTS) break;
      }
      const chunk = this.write(subtrees, placements, pathStart, precision, memory);
      this.cache.trim();
      pathStart += chunk.count;
      yield { work: chunk.count, progress: pathStart / this.root.segments, chunk };
    }
  }

  private write(
    subtrees: Summary[],
    placements: Float64Array,
    pathStart: number,
    precision: Precision,
    memory: ChunkMemory,
  ): Chunk {
    const { cache } = this;
    const stride = memory.sharesEnds ? this.stride : 4;
    const { count, bounds, longestLine, totalLength } = measure(subtrees, placements);
    const last = subtrees.length - 1;
    const [originX, originY] = precision === 'single' ? placements.subarray(last * PLACEMENT_SIZE) : [0, 0];
    // Short lines that lie far apart must still be within the range of Float32.
    const leastUnit = (reachOf(bounds) + Math.abs(originX) + Math.abs(originY)) * 2 ** -60;
    const unit = precision === 'single' ? unitFor(Math.max(longestLine, leastUnit)) : 1;
    const points = memory.points(count, stride, precision);
    const styles = this.root.commonStyle ?? memory.styles(count);
    for (let index = 0, line = 0; index <= last; line += subtrees[index++].segments | 0) {
      const [subtree, at] = [subtrees[index], index * PLACEMENT_SIZE];
      placements[at + AT_X] = (placements[at + AT_X] - originX) / unit;
      placements[at + AT_Y] = (placements[at + AT_Y] - originY) / unit;
      placements[at + AT_A] /= unit;
      placements[at + AT_B] /= unit;
      if (subtree.segments >= ANCHOR_SEGMENTS && points instanceof Float32Array && stride === this.stride) {
        cache.copyPointsAtOrigin(subtree, placements, at, points, line);
      } else if (stride > this.stride) {
        cache.copyPointsApart(subtree, placements, at, points, line);
      } else {
        cache.copyPoints(subtree, placements, at, points, line);
      }
      if (typeof styles !== 'number') cache.copyStyles(subtree, placements[at + AT_BRANCH], styles, line);
    }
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
