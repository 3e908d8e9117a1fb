import type { Precision } from '../view/chunk.ts';
import type { ChunkMemory } from '../view/chunk-memory.ts';
import { markOf, SPOT_CENTER, SPOT_DIAMETER, SPOT_NORMAL, SPOT_SIZE } from '../view/marks.ts';
import type { Vector } from '../view/vector.ts';
import {
  BALL_SIZE,
  BALLS_END,
  DETAILS_SIZE,
  KIND,
  LABELS_SIZE,
  type MarkList,
  RADIUS,
  STYLE,
} from './mark-list.ts';
import { blankArrays, type MarkArrays } from './summary/mark-arrays.ts';
import { NodeKind } from './summary/subtree.ts';
import { fillOf } from './summary/triangles.ts';

/** Lays marks out as a chunk does, measured from an origin and in a unit. */
export function packMarks(
  list: MarkList,
  origin: Vector,
  unit: number,
  precision: Precision,
  memory?: ChunkMemory,
): MarkArrays {
  const { marks, tubes, spots, polygons, leastWidth, greatestWidth } = list;
  const shared = { commonStyle: commonStyleOf(list), startWidth: leastWidth, endWidth: greatestWidth };
  // Polygons get their corners and triangles last, since only cutting them up tells how many there are.
  const arrays = blankArrays(
    { marks, tubes, spots, polygons, corners: 0, triangles: 0 },
    shared,
    precision,
    memory,
  );
  writeMarks(list, origin, 1 / unit, arrays);
  if (polygons > 0) writePolygons(list, origin, 1 / unit, arrays);
  return arrays;
}

function commonStyleOf({ marks, labels }: MarkList): number {
  for (let mark = 1; mark < marks; mark++)
    if (labels[mark * LABELS_SIZE + STYLE] !== labels[STYLE]) return -1;
  return labels[STYLE];
}

function writeMarks(
  { marks, labels, balls, details }: MarkList,
  [x, y, z]: Vector,
  perUnit: number,
  arrays: MarkArrays,
): void {
  const { styles, tubes, spots, polygons } = arrays;
  const { widths } = tubes;
  for (let mark = 0, at = 0, tube = 0, spot = 0, polygon = 0; mark < marks; mark++) {
    const kind = labels[mark * LABELS_SIZE + KIND];
    const end = labels[mark * LABELS_SIZE + BALLS_END];
    if (typeof styles !== 'number') styles[mark] = labels[mark * LABELS_SIZE + STYLE];
    let points = tubes.ends;
    let out = tube * 6;
    if (kind === NodeKind.Tube) {
      if (typeof widths !== 'number')
        for (let i = 0; i < 2; i++) widths[tube * 2 + i] = details[mark * DETAILS_SIZE + i];
      if (tubes.marks) tubes.marks[tube] = mark;
      tube++;
    } else if (kind === NodeKind.Spot) {
      points = spots.numbers;
      out = spot * SPOT_SIZE + SPOT_CENTER;
      points[spot * SPOT_SIZE + SPOT_DIAMETER] = 2 * balls[at + RADIUS] * perUnit;
      for (let i = 0; i < 4; i++)
        points[spot * SPOT_SIZE + SPOT_NORMAL + i] = details[mark * DETAILS_SIZE + i];
      if (spots.marks) spots.marks[spot] = mark;
      spot++;
    } else {
      at = end;
      if (polygons.marks) polygons.marks[polygon] = mark;
      polygon++;
    }
    for (; at < end; at += BALL_SIZE, out += 3) {
      points[out] = (balls[at] - x) * perUnit;
      points[out + 1] = (balls[at + 1] - y) * perUnit;
      points[out + 2] = (balls[at + 2] - z) * perUnit;
    }
  }
}

function writePolygons(list: MarkList, origin: Vector, perUnit: number, { polygons }: MarkArrays): void {
  const { cornerStart, triangleStart } = polygons;
  const points: number[] = [];
  const indices: number[] = [];
  for (let polygon = 0; polygon < polygons.count; polygon++) {
    const mark = markOf(polygons, polygon);
    const [balls, known] = [list.ballsOf(mark), list.triangles.get(mark)];
    const outline: number[] = [];
    for (let at = 0; at < balls.length; at += BALL_SIZE)
      outline.push(balls[at], balls[at + 1], balls[at + 2]);
    const { corners, triangles } = known ? { corners: outline, triangles: known } : fillOf(outline);
    for (let at = 0; at < corners.length; at++) points.push((corners[at] - origin[at % 3]) * perUnit);
    for (let at = 0; at < triangles.length; at++) indices.push(cornerStart[polygon] + triangles[at]);
    cornerStart[polygon + 1] = points.length / 3;
    triangleStart[polygon + 1] = indices.length / 3;
  }
  polygons.corners = new (polygons.corners instanceof Float32Array ? Float32Array : Float64Array)(points);
  polygons.triangles = new Uint32Array(indices);
}
