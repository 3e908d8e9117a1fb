// A picture as a few sums, which stay the same when a line is cut into pieces or a mark has no size.

import { vec3 } from 'gl-matrix';
import { finish } from '../task.ts';
import { SPOT_DIAMETER, SPOT_SIZE } from '../view/marks.ts';
import { linesOf } from './run.ts';

const PLAIN_CSS_PX = 1.25;

/** A spot stands as its diameter, and a polygon as a normal as long as its area. */
function* piecesInSpace({ origin, unit, tubes, spots, polygons }, hasAreas) {
  const pointAt = (numbers, at) => origin.map((from, axis) => from + numbers[at + axis] * unit);
  for (let i = 0; i < tubes.count; i++) {
    const width = tubes.widths[2 * i + 1] ?? tubes.widths;
    yield {
      from: pointAt(tubes.ends, 6 * i),
      to: pointAt(tubes.ends, 6 * i + 3),
      width: Math.max(width, -width * PLAIN_CSS_PX),
    };
  }
  for (let i = 0; i < spots.count; i++) {
    const from = pointAt(spots.numbers, SPOT_SIZE * i);
    yield { from, to: from.with(0, from[0] + spots.numbers[SPOT_SIZE * i + SPOT_DIAMETER] * unit) };
  }
  for (let i = 0; hasAreas && i < polygons.count; i++) {
    const [first, end] = polygons.cornerStart.subarray(i, i + 2);
    const from = pointAt(polygons.corners, 3 * first);
    const area = [0, 0, 0];
    for (let corner = first + 1; corner < end; corner++) {
      const [a, b] = [corner - 1, corner].map((at) => vec3.sub([], pointAt(polygons.corners, 3 * at), from));
      vec3.add(area, area, vec3.cross([], a, b));
    }
    yield { from, to: vec3.add([], from, area) };
  }
}

/** Length, and length times place, place squared, width and, if asked for, colour. */
export function inkAt(engine, depth, { hasColors = true, hasAreas = true } = {}) {
  const whole = finish(engine.figure(depth)).whole('double');
  const pieces = engine.system.space
    ? [...whole].flatMap(({ marks }) => (marks ? [...piecesInSpace(marks, hasAreas)] : []))
    : linesOf(whole, undefined, PLAIN_CSS_PX).map(({ ends, ...line }) => ({
        ...line,
        from: ends.slice(0, 2),
        to: ends.slice(2),
      }));
  const sums = new Array(9).fill(0);
  for (const { from, to, width = 0, color = 0 } of pieces) {
    const length = Math.hypot(...from.map((start, axis) => to[axis] - start));
    const means = from.flatMap((a, axis) => [(a + to[axis]) / 2, (a * a + a * to[axis] + to[axis] ** 2) / 3]);
    // Flat widths come in steps of half a percent.
    [1, width / 100, hasColors ? color : 0, ...means].forEach((mean, at) => {
      sums[at] += length * mean;
    });
  }
  return sums;
}

export function gapBetween(a, b) {
  return Math.max(...a.map((sum, at) => Math.abs(sum - b[at]) / (1 + a[0] + Math.abs(sum))));
}
