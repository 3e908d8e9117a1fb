import { diameterOf } from '../space/shading.ts';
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
/** A thinner tube leaves some of every cell in sight. */
const LEAST_HIDING_CELLS = 1.5;

/** A tube as a probe sees it: x and y in cells from the centre, and the depth in world units. */
export interface ProbedTube {
  from: Vector;
  to: Vector;
  radiusCells: number;
}

/** The tubes that are thick enough to hide what lies behind them, where the viewport gives them a width. */
export function thickTubesOf(chunk: MarkChunk, viewport: Viewport): ProbedTube[] {
  const { pxPerWidth = 0, plainWidthPx = 0 } = viewport;
  const { count, ends, widths } = chunk.tubes;
  const placed = placerOf(chunk, viewport);
  const diameterAt = (end: number): number => {
    const width = typeof widths === 'number' ? widths : widths[end];
    return diameterOf(width > 0 ? width * pxPerWidth : width, plainWidthPx);
  };
  const thick: ProbedTube[] = [];
  for (let tube = 0; tube < count; tube++) {
    const diameter = Math.max(diameterAt(tube * 2), diameterAt(tube * 2 + 1));
    if (diameter >= LEAST_HIDING_CELLS)
      thick.push({ from: placed(ends, tube * 6), to: placed(ends, tube * 6 + 3), radiusCells: diameter / 2 });
  }
  return thick;
}

/** Whether a point lies inside or behind a tube. */
export function hides(
  { from, to, radiusCells }: ProbedTube,
  [x, y, depth]: Vector,
  cellSize: number,
): boolean {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0;
  const share = Math.max(0, Math.min(1, along));
  const bulgeSquared = radiusCells ** 2 - (x - from[0] - dx * share) ** 2 - (y - from[1] - dy * share) ** 2;
  return bulgeSquared > 0 && depth < from[2] + (to[2] - from[2]) * share + Math.sqrt(bulgeSquared) * cellSize;
}

function placerOf(
  { origin, unit }: MarkChunk,
  { centerX, centerY, pxPerUnit, orbit }: Viewport,
): (points: ArrayLike<number>, at: number) => Vector {
  const { right, up, towards } = axesOf(orbit);
  return (points, at) => [
    (dot(right, origin) - centerX + dot(right, points, at) * unit) * pxPerUnit,
    (dot(up, origin) - centerY + dot(up, points, at) * unit) * pxPerUnit,
    dot(towards, origin) + dot(towards, points, at) * unit,
  ];
}

/** Adds the axes of tubes to a probe's lines, and a point for each cell that a spot or a polygon fills. */
export function probeMarks(chunk: MarkChunk, viewport: Viewport, lines: ProbedLine[]): void {
  const { unit, tubes, spots, polygons } = chunk;
  const { pxPerUnit, widthPx } = viewport;
  const half = widthPx / 2;
  const placed = placerOf(chunk, viewport);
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
