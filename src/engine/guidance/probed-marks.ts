import { positionAt } from '../view/chunk.ts';
import { clipLine } from '../view/clip.ts';
import { type MarkChunk, markOf, type Part, SPOT_DIAMETER, SPOT_SIZE } from '../view/marks.ts';
import { axesOf } from '../view/orbit.ts';
import { dot, type Vector } from '../view/vector.ts';
import type { Viewport } from '../view/viewport.ts';

/** In cells from the probe's centre. What is too fine to tell apart is a line of no length. */
export interface ProbedLine {
  ends: Float64Array;
  /** The total length of the segments behind such a proxy, and otherwise 0. */
  ink: number;
  position: number;
  /** In space: how near to the viewer it is, in world units. */
  depth: number;
}

/** A filled cell counts as this much line. */
const FILLED_INK = 16;

/** Adds the axes of tubes to a probe's lines, and a point for each cell that a spot or a polygon fills. */
export function probeMarks(chunk: MarkChunk, viewport: Viewport, lines: ProbedLine[]): void {
  const { origin, unit, tubes, spots, polygons } = chunk;
  const { centerX, centerY, pxPerUnit, widthPx, orbit } = viewport;
  const { right, up, towards } = axesOf(orbit);
  const half = widthPx / 2;
  const placed = (points: ArrayLike<number>, at: number): Vector => [
    (dot(right, origin) - centerX + dot(right, points, at) * unit) * pxPerUnit,
    (dot(up, origin) - centerY + dot(up, points, at) * unit) * pxPerUnit,
    dot(towards, origin) + dot(towards, points, at) * unit,
  ];
  const add = (part: Part, item: number, from: Vector, to: Vector, ink: number): void => {
    const ends = Float64Array.of(from[0], from[1], to[0], to[1]);
    if (!clipLine(ends, 0, half, half)) return;
    const share =
      Math.hypot(ends[0] - from[0], ends[1] - from[1]) / Math.hypot(to[0] - from[0], to[1] - from[1]) || 0;
    const depth = from[2] + (to[2] - from[2]) * share;
    lines.push({ ends, ink, depth, position: positionAt(chunk, markOf(part, item)) });
  };
  const fill = (
    part: Part,
    item: number,
    corners: Vector[],
    depthAt: (x: number, y: number) => number | null,
  ): void => {
    const rangeOf = (axis: number): number[] => {
      const values = corners.map((corner) => corner[axis]);
      return [Math.max(-half, Math.floor(Math.min(...values))) + 0.5, Math.min(half, Math.max(...values))];
    };
    const [[left, end], [bottom, top]] = [0, 1].map(rangeOf);
    for (let y = bottom; y <= top; y++) {
      for (let x = left; x <= end; x++) {
        const depth = depthAt(x, y);
        if (depth !== null) add(part, item, [x, y, depth], [x, y, depth], FILLED_INK);
      }
    }
  };

  for (let tube = 0; tube < tubes.count; tube++)
    add(tubes, tube, placed(tubes.ends, tube * 6), placed(tubes.ends, tube * 6 + 3), 0);
  for (let spot = 0; spot < spots.count; spot++) {
    const center = placed(spots.numbers, spot * SPOT_SIZE);
    const radius = Math.abs(spots.numbers[spot * SPOT_SIZE + SPOT_DIAMETER] * unit * pxPerUnit) / 2;
    const corners = [-radius, radius].map((offset): Vector => [center[0] + offset, center[1] + offset, 0]);
    add(spots, spot, center, center, FILLED_INK);
    fill(spots, spot, corners, (x, y) =>
      Math.hypot(x - center[0], y - center[1]) <= radius ? center[2] : null,
    );
  }
  for (let polygon = 0, triangle = 0; polygon < polygons.count; polygon++) {
    for (; triangle < polygons.triangleStart[polygon + 1]; triangle++) {
      const [a, b, c] = [0, 1, 2].map((corner) =>
        placed(polygons.corners, polygons.triangles[triangle * 3 + corner] * 3),
      );
      const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
      add(polygons, polygon, a, a, FILLED_INK);
      fill(polygons, polygon, [a, b, c], (x, y) => {
        const u = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
        const v = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
        return u >= 0 && v >= 0 && u + v <= 1 ? a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]) : null;
      });
    }
  }
}
