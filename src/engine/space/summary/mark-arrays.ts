import type { PointArray, Precision } from '../../view/chunk.ts';
import { type ChunkMemory, FRESH_MEMORY } from '../../view/chunk-memory.ts';
import {
  type MarkChunk,
  type Part,
  SPOT_CENTER,
  SPOT_DIAMETER,
  SPOT_NORMAL,
  SPOT_SHAPE,
  SPOT_SIZE,
} from '../../view/marks.ts';
import { AT_BRANCH, AT_COLOR_SHIFT, AT_SCALE, placePoints, restyled, turned } from './placement.ts';
import { NodeKind, type Subtree } from './subtree.ts';

/** Marks laid out as in a chunk: those of a subtree in its own frame, or those of a chunk itself. */
export type MarkArrays = Pick<MarkChunk, 'count' | 'styles' | 'tubes' | 'spots' | 'polygons'>;

export type Counts = Pick<Subtree, 'marks' | 'tubes' | 'spots' | 'polygons' | 'corners' | 'triangles'>;

export const NO_COUNTS: Counts = { marks: 0, tubes: 0, spots: 0, polygons: 0, corners: 0, triangles: 0 };

/** Room for some of a subtree's marks. What all of them share is filled in. */
export function blankArrays(
  { marks, tubes, spots, polygons, corners, triangles }: Counts,
  { commonStyle, startWidth, endWidth }: Pick<Subtree, 'commonStyle' | 'startWidth' | 'endWidth'>,
  precision: Precision,
  memory: ChunkMemory = FRESH_MEMORY,
): MarkArrays {
  const Points = precision === 'single' ? Float32Array : Float64Array;
  const partOf = (count: number): Part => ({ count, marks: count === marks ? null : new Uint32Array(count) });
  return {
    count: marks,
    styles: commonStyle < 0 ? memory.styles(marks) : commonStyle,
    tubes: {
      ...partOf(tubes),
      // Memory is asked for in flat lines, of four numbers each.
      ends: memory.points(Math.ceil(tubes * 1.5), 4, precision).subarray(0, tubes * 6),
      widths: startWidth === endWidth ? endWidth : new Float32Array(tubes * 2),
    },
    spots: { ...partOf(spots), numbers: new Points(spots * SPOT_SIZE) },
    polygons: {
      ...partOf(polygons),
      corners: new Points(corners * 3),
      cornerStart: new Uint32Array(polygons + 1),
      triangles: new Uint32Array(triangles * 3),
      triangleStart: new Uint32Array(polygons + 1),
    },
  };
}

export function arraysOfMark(mark: Subtree): MarkArrays {
  const arrays = blankArrays(mark, mark, 'double');
  const { tubes, spots, polygons } = arrays;
  if (mark.kind === NodeKind.Tube) {
    tubes.ends.set(mark.points);
    if (typeof tubes.widths !== 'number') tubes.widths.set([mark.startWidth, mark.endWidth]);
  } else if (mark.kind === NodeKind.Spot) {
    spots.numbers[SPOT_DIAMETER] = 1;
    spots.numbers[SPOT_NORMAL + 2] = 1;
    spots.numbers[SPOT_SHAPE] = mark.spotShape;
  } else {
    polygons.corners.set(mark.points);
    polygons.triangles.set(mark.cornerIndices);
    polygons.cornerStart[1] = mark.corners;
    polygons.triangleStart[1] = mark.triangles;
  }
  return arrays;
}

/** Appends marks, transformed by a placement, after what is `done` of a target, and adds their counts to that. */
export function copyPlaced(
  arrays: MarkArrays,
  placements: Float64Array,
  at: number,
  target: MarkArrays,
  done: Counts,
  colorCount: number,
): void {
  const { tubes, spots, polygons } = arrays;
  if (typeof target.styles !== 'number')
    copyStyles(arrays, placements, at, colorCount, target.styles, done.marks);
  if (tubes.count > 0) {
    const { ends, widths } = target.tubes;
    copyMarks(tubes, target.tubes, done.tubes, done.marks);
    placePoints(placements, at, tubes.ends as Float64Array, ends, done.tubes * 6);
    if (typeof widths !== 'number') copyNumbers(tubes.widths, widths, done.tubes * 2, tubes.count * 2);
    done.tubes += tubes.count;
  }
  if (spots.count > 0) {
    copyMarks(spots, target.spots, done.spots, done.marks);
    copySpots(spots.numbers, placements, at, target.spots.numbers, done.spots * SPOT_SIZE);
    done.spots += spots.count;
  }
  if (polygons.count > 0) {
    const { corners, cornerStart, triangles, triangleStart } = target.polygons;
    copyMarks(polygons, target.polygons, done.polygons, done.marks);
    placePoints(placements, at, polygons.corners as Float64Array, corners, done.corners * 3);
    copyIndices(polygons.cornerStart, done.corners, cornerStart, done.polygons);
    copyIndices(polygons.triangles, done.corners, triangles, done.triangles * 3);
    copyIndices(polygons.triangleStart, done.triangles, triangleStart, done.polygons);
    done.polygons += polygons.count;
    done.corners += polygons.cornerStart[polygons.count];
    done.triangles += polygons.triangleStart[polygons.count];
  }
  done.marks += arrays.count;
}

function copyNumbers(
  from: ArrayLike<number> | number,
  to: Float32Array | Uint32Array,
  at: number,
  count: number,
): void {
  if (typeof from === 'number') to.fill(from, at, at + count);
  else to.set(from, at);
}

function copyStyles(
  { styles, count }: MarkArrays,
  placements: Float64Array,
  at: number,
  colorCount: number,
  to: Uint32Array,
  first: number,
): void {
  if (typeof styles === 'number') {
    copyNumbers(restyled(styles, placements, at, colorCount), to, first, count);
  } else if (placements[at + AT_BRANCH] + placements[at + AT_COLOR_SHIFT] === 0) {
    copyNumbers(styles, to, first, count);
  } else {
    for (let mark = 0, before = -1, after = 0; mark < count; mark++) {
      if (styles[mark] !== before) after = restyled(styles[mark], placements, at, colorCount);
      before = styles[mark];
      to[first + mark] = after;
    }
  }
}

function copyMarks({ marks, count }: Part, { marks: to }: Part, at: number, firstMark: number): void {
  if (!to) return;
  if (marks) copyIndices(marks, firstMark, to, at);
  else for (let item = 0; item < count; item++) to[at + item] = firstMark + item;
}

function copyIndices(from: Uint32Array, shift: number, to: Uint32Array, at: number): void {
  for (let i = 0, first = at | 0, by = shift | 0; i < from.length; i++) to[first + i] = from[i] + by;
}

function copySpots(
  from: PointArray,
  placements: Float64Array,
  at: number,
  to: PointArray,
  first: number,
): void {
  const scale = placements[at + AT_SCALE];
  for (let spot = 0; spot < from.length; spot += SPOT_SIZE) {
    const [center, normal] = [spot + SPOT_CENTER, spot + SPOT_NORMAL];
    for (let axis = 0; axis < 3; axis++) {
      const offset = turned(placements, at + axis, from[center], from[center + 1], from[center + 2]);
      const facing = turned(placements, at + axis, from[normal], from[normal + 1], from[normal + 2]);
      to[first + center + axis] = placements[at + axis] + offset;
      to[first + normal + axis] = scale > 0 ? facing / scale : from[normal + axis];
    }
    to[first + spot + SPOT_DIAMETER] = from[spot + SPOT_DIAMETER] * scale;
    to[first + spot + SPOT_SHAPE] = from[spot + SPOT_SHAPE];
  }
}
