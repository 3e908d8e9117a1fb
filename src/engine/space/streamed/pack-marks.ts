import { type Precision, unitFor } from '../../view/chunk.ts';
import type { ChunkMemory } from '../../view/chunk-memory.ts';
import {
  type MarkChunk,
  markOf,
  SPOT_CENTER,
  SPOT_DIAMETER,
  SPOT_NORMAL,
  SPOT_SIZE,
} from '../../view/marks.ts';
import { type Box, middleOf, sizeOf, type Vector } from '../../view/vector.ts';
import { blankStamp, type Stamp } from '../summary/stamp.ts';
import { Kind } from '../summary/subtree.ts';
import { fillOf } from '../summary/triangles.ts';
import { BALL_SIZE, BALLS_END, KIND, LABELS_SIZE, type MarkTrace, RADIUS, STYLE } from './mark-trace.ts';

/** Makes a chunk of a trace that holds some marks, all within `box`. */
export function packMarks(
  trace: MarkTrace,
  box: Box,
  pathStart: number,
  precision: Precision,
  memory: ChunkMemory,
): MarkChunk {
  const { marks, tubes, spots, polygons, leastWidth, greatestWidth } = trace;
  const origin: Vector = precision === 'single' ? middleOf(box) : [0, 0, 0];
  const unit = precision === 'single' ? unitFor(sizeOf(box) / 256) : 1;
  const shared = { commonStyle: commonStyleOf(trace), startWidth: leastWidth, endWidth: greatestWidth };
  // Polygons get their corners and triangles last, since only cutting them up tells how many there are.
  const stamp = blankStamp(
    { marks, tubes, spots, polygons, corners: 0, triangles: 0 },
    shared,
    precision,
    memory,
  );
  if (typeof stamp.tubes.widths !== 'number') stamp.tubes.widths.set(trace.widths.subarray(0, tubes * 2));
  writeMarks(trace, origin, unit, stamp);
  if (polygons > 0) writePolygons(trace, origin, unit, stamp);
  return { ...stamp, pathStart, pathLength: marks, pathFractions: null, origin, unit, box };
}

function commonStyleOf({ marks, labels }: MarkTrace): number {
  for (let mark = 1; mark < marks; mark++)
    if (labels[mark * LABELS_SIZE + STYLE] !== labels[STYLE]) return -1;
  return labels[STYLE];
}

function writeMarks(trace: MarkTrace, origin: Vector, unit: number, stamp: Stamp): void {
  const x = origin[0];
  const y = origin[1];
  const z = origin[2];
  const perUnit = 1 / unit;
  const { labels, balls, facings } = trace;
  const { styles, tubes, spots, polygons } = stamp;
  for (let mark = 0, at = 0, tube = 0, spot = 0, polygon = 0; mark < trace.marks; mark++) {
    const kind = labels[mark * LABELS_SIZE + KIND];
    const end = labels[mark * LABELS_SIZE + BALLS_END];
    if (typeof styles !== 'number') styles[mark] = labels[mark * LABELS_SIZE + STYLE];
    let points = tubes.ends;
    let out = tube * 6;
    if (kind === Kind.Tube) {
      if (tubes.marks) tubes.marks[tube] = mark;
      tube++;
    } else if (kind === Kind.Spot) {
      points = spots.numbers;
      out = spot * SPOT_SIZE + SPOT_CENTER;
      points[spot * SPOT_SIZE + SPOT_DIAMETER] = 2 * balls[at + RADIUS] * perUnit;
      for (let i = 0; i < 4; i++) points[spot * SPOT_SIZE + SPOT_NORMAL + i] = facings[spot * 4 + i];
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

function writePolygons(
  { labels, balls }: MarkTrace,
  origin: Vector,
  unit: number,
  { polygons }: Stamp,
): void {
  const { cornerStart, triangleStart } = polygons;
  const perUnit = 1 / unit;
  const points: number[] = [];
  const indices: number[] = [];
  for (let polygon = 0; polygon < polygons.count; polygon++) {
    const endAt = markOf(polygons, polygon) * LABELS_SIZE + BALLS_END;
    const outline: number[] = [];
    for (let at = endAt < LABELS_SIZE ? 0 : labels[endAt - LABELS_SIZE]; at < labels[endAt]; at += BALL_SIZE)
      outline.push(balls[at], balls[at + 1], balls[at + 2]);
    const { corners, triangles } = fillOf(outline);
    for (let at = 0; at < corners.length; at++) points.push((corners[at] - origin[at % 3]) * perUnit);
    for (const corner of triangles) indices.push(cornerStart[polygon] + corner);
    cornerStart[polygon + 1] = points.length / 3;
    triangleStart[polygon + 1] = indices.length / 3;
  }
  polygons.corners = new (polygons.corners instanceof Float32Array ? Float32Array : Float64Array)(points);
  polygons.triangles = new Uint32Array(indices);
}
