import { styleAt } from '../engine/view/chunk.ts';
import { branchOf, colorOf } from '../engine/view/line-style.ts';
import {
  type MarkChunk,
  markOf,
  SPOT_CENTER,
  SPOT_DIAMETER,
  SPOT_NORMAL,
  SPOT_SHAPE,
  SPOT_SIZE,
} from '../engine/view/marks.ts';
import type { Vector } from '../engine/view/vector.ts';
import type { Chunk, Polygon, Spot } from './chunk.ts';

/** In the order of `SpotShape`. */
const SHAPES = ['sphere', 'disc', 'plate'] as const;

/** For marks in double precision, which are in world units already. `offset` counts the segments before them. */
export function unpackMarks(marks: MarkChunk, offset: number, isSolid: boolean): Chunk {
  const { tubes } = marks;
  const { count, ends } = tubes;
  const segments = new Float64Array(count * 4);
  const z = new Float64Array(isSolid ? count * 2 : 0);
  for (let end = 0; end < count * 2; end++) {
    segments[end * 2] = ends[end * 3];
    segments[end * 2 + 1] = ends[end * 3 + 1];
    if (isSolid) z[end] = ends[end * 3 + 2];
  }
  const colorIndices = new Uint16Array(count);
  const branchDepths = new Uint8Array(count);
  for (let tube = 0; tube < count; tube++) {
    const style = styleAt(marks, markOf(tubes, tube));
    colorIndices[tube] = colorOf(style);
    branchDepths[tube] = branchOf(style);
  }
  return {
    offset,
    count,
    segments,
    colorIndices,
    branchDepths,
    ...(isSolid && { z }),
    ...sheetsOf(marks, offset),
  };
}

function sheetsOf(marks: MarkChunk, offset: number): Pick<Chunk, 'polygons' | 'spots'> {
  const polygons: Polygon[] = [];
  const spots: Spot[] = [];
  const next = (part: MarkChunk['polygons' | 'spots'], done: number): number =>
    done < part.count ? markOf(part, done) : Infinity;
  for (let sheet = 0; sheet < marks.polygons.count + marks.spots.count; sheet++) {
    const nextPolygon = next(marks.polygons, polygons.length);
    const mark = Math.min(nextPolygon, next(marks.spots, spots.length));
    const shared = { colorIndex: colorOf(styleAt(marks, mark)), segmentsBefore: offset + mark - sheet };
    if (mark === nextPolygon) polygons.push({ ...outlineOf(marks, polygons.length), ...shared });
    else spots.push({ ...shapeOf(marks, spots.length), ...shared });
  }
  return { polygons, spots };
}

function outlineOf({ polygons }: MarkChunk, index: number): Pick<Polygon, 'corners' | 'triangles'> {
  const { corners, cornerStart, triangles, triangleStart } = polygons;
  const first = cornerStart[index];
  return {
    corners: new Float64Array(corners.subarray(first * 3, cornerStart[index + 1] * 3)),
    triangles: triangles
      .subarray(triangleStart[index] * 3, triangleStart[index + 1] * 3)
      .map((at) => at - first),
  };
}

function shapeOf(
  { spots: { numbers } }: MarkChunk,
  index: number,
): Omit<Spot, 'colorIndex' | 'segmentsBefore'> {
  const at = index * SPOT_SIZE;
  const vectorAt = (first: number): Vector => [numbers[first], numbers[first + 1], numbers[first + 2]];
  return {
    shape: SHAPES[numbers[at + SPOT_SHAPE]],
    center: vectorAt(at + SPOT_CENTER),
    normal: vectorAt(at + SPOT_NORMAL),
    diameter: numbers[at + SPOT_DIAMETER],
  };
}
