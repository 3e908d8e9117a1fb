import { withRoom } from '../../grow.ts';
import type { Task } from '../../task.ts';
import { CHUNK_LINES, type Precision, unitFor } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import type { MarkChunk } from '../../view/marks.ts';
import { type Box, sizeOf, type Vector } from '../../view/vector.ts';
import {
  arraysOfMark,
  blankArrays,
  type Counts,
  copyPlaced,
  type MarkArrays,
  NO_COUNTS,
} from './mark-arrays.ts';
import { AT_SCALE, PLACEMENT_SIZE, placed } from './placement.ts';
import { NodeKind, type Subtree } from './subtree.ts';
import { SubtreeWalker } from './subtree-walker.ts';

/** The cached arrays of a subtree this heavy still fit in the processor's cache. */
const HEAVIEST_CACHED = 4096;
/** A subtree's arrays are built from those of parts this many times lighter, which bounds the recursion. */
const NESTING_STEP = 8;
/** Past this weight in all, the cache is cleared. */
const MOST_KEPT_WEIGHT = 1 << 19;

const weightOf = ({ marks, corners }: Counts): number => marks + corners / 2;

/** Subtrees that go into one chunk or cache entry, with their placements. */
class Pieces {
  readonly subtrees: Subtree[] = [];
  placements = new Float64Array(PLACEMENT_SIZE * 16);
  readonly counts = { ...NO_COUNTS };

  /** Takes subtrees no heavier than `heaviest` from a walk, until they weigh `enough` or it ends. */
  constructor(walker: SubtreeWalker, heaviest: number, enough: number) {
    const { counts, subtrees } = this;
    while (weightOf(counts) < enough) {
      const subtree = walker.next();
      if (!subtree) break;
      if (subtree.kind === NodeKind.Group && weightOf(subtree) > heaviest) {
        walker.enter(subtree);
        continue;
      }
      const at = subtrees.length * PLACEMENT_SIZE;
      this.placements = withRoom(this.placements, at + PLACEMENT_SIZE);
      for (let i = 0; i < PLACEMENT_SIZE; i++) this.placements[at + i] = walker.placements[walker.at + i];
      subtrees.push(subtree);
      counts.marks += subtree.marks;
      counts.tubes += subtree.tubes;
      counts.spots += subtree.spots;
      counts.polygons += subtree.polygons;
      counts.corners += subtree.corners;
      counts.triangles += subtree.triangles;
    }
  }

  box(): Box {
    const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
    this.subtrees.forEach(({ volume }, index) => {
      const at = index * PLACEMENT_SIZE;
      const radius = volume.radius * this.placements[at + AT_SCALE];
      placed(this.placements, at, volume.centerX, volume.centerY, volume.centerZ).forEach((center, axis) => {
        low[axis] = Math.min(low[axis], center - radius);
        high[axis] = Math.max(high[axis], center + radius);
      });
    });
    return { minX: low[0], minY: low[1], minZ: low[2], maxX: high[0], maxY: high[1], maxZ: high[2] };
  }

  /** Measures the placements from an origin, in a unit. */
  rebase(origin: Vector, unit: number): void {
    const { placements } = this;
    for (let at = 0; at < this.subtrees.length * PLACEMENT_SIZE; at += PLACEMENT_SIZE) {
      for (let i = 0; i <= AT_SCALE; i++)
        placements[at + i] = (placements[at + i] - (i < 3 ? origin[i] : 0)) / unit;
    }
  }
}

/** Emits every mark of a tree, each small subtree as one transformed copy of its cached arrays. */
export class Instancer {
  private readonly cache = new Map<Subtree, MarkArrays>();
  private keptWeight = 0;

  constructor(private readonly root: Subtree) {}

  *chunks(precision: Precision, memory: ChunkMemory): Task {
    const { root } = this;
    const walker = new SubtreeWalker(root);
    for (let pathStart = 0; pathStart < root.marks; ) {
      const pieces = new Pieces(walker, HEAVIEST_CACHED, CHUNK_LINES - HEAVIEST_CACHED);
      const box = pieces.box();
      const [x, y, z] = precision === 'single' ? pieces.placements : [0, 0, 0];
      const unit = precision === 'single' ? unitFor(sizeOf(box) / 256) : 1;
      pieces.rebase([x, y, z], unit);
      const arrays = this.write(pieces, blankArrays(pieces.counts, root, precision, memory));
      const { count } = arrays;
      const path = { pathStart, pathLength: count, pathFractions: null };
      const marks: MarkChunk = { ...arrays, ...path, origin: [x, y, z], unit, box };
      if (this.keptWeight > MOST_KEPT_WEIGHT) {
        this.cache.clear();
        this.keptWeight = 0;
      }
      pathStart += count;
      yield { work: count * 2, progress: pathStart / root.marks, marks };
    }
  }

  private write({ subtrees, placements }: Pieces, target: MarkArrays): MarkArrays {
    const done = { ...NO_COUNTS };
    for (let index = 0; index < subtrees.length; index++)
      copyPlaced(
        this.arraysOf(subtrees[index]),
        placements,
        index * PLACEMENT_SIZE,
        target,
        done,
        this.root.colorCount,
      );
    return target;
  }

  private arraysOf(subtree: Subtree): MarkArrays {
    let arrays = this.cache.get(subtree);
    if (arrays) return arrays;
    if (subtree.kind === NodeKind.Group) {
      const pieces = new Pieces(new SubtreeWalker(subtree), weightOf(subtree) / NESTING_STEP, Infinity);
      arrays = this.write(pieces, blankArrays(pieces.counts, subtree, 'double'));
    } else {
      arrays = arraysOfMark(subtree);
    }
    this.cache.set(subtree, arrays);
    // Its objects weigh about as much as a dozen marks.
    this.keptWeight += weightOf(subtree) + 12;
    return arrays;
  }
}
