import type { System } from '../../language/system.ts';
import type { Figure } from '../figure.ts';
import { Painter } from '../paint/painter.ts';
import type { Task } from '../task.ts';
import type { Point } from '../view/bounds.ts';
import { nearest } from './nearest.ts';
import { GAPLESS_GRAIN, PROBE_CELLS, probe, type Square } from './probe.ts';
import { hides, type ProbedLine } from './probed-marks.ts';

/** A cell is judged by those within this many of it. */
const AROUND = 4;
/** A cell with this much line in it holds more than a few stems. */
const RICH_INK_CELLS = 8;
/** How much less a cell at the probe's rim counts than one in its middle, which keeps the camera steady. */
const RIM_DISCOUNT = 0.3;
/** How much chance may add to a cell's score, so that two dives go different ways. */
const RANDOM_BONUS = 0.25;
/** A probe in space that sees fewer marks than this has come to the figure's last detail. */
const LEAST_MARKS = 4;

export interface DiveTarget extends Square {
  /** Whether a closer view would hold only the inside of a mark, or the side of a tube. */
  isBare: boolean;
}

/**
 * A square half as large, centred on ink, where the most is to be seen: the longest border between ink and none.
 * A ragged edge beats a straight one or a bare stem, and those beat a filled area. What a thick tube hides
 * does not count. Null if the figure is empty.
 */
export function* closerTarget(
  system: System,
  figure: Figure,
  square: Square,
  seed: number,
): Task<DiveTarget | null> {
  // A width in pixels stays as thin at any zoom.
  const painter = system.space?.widthUnit ? new Painter(system, figure.measure) : undefined;
  const { lines, thickTubes, pointAt, cellSize } = yield* probe(figure, square, GAPLESS_GRAIN, painter);
  const seen = lines.filter(
    ({ ends: [x, y], depth }) => !thickTubes.some((tube) => hides(tube, [x, y, depth], cellSize)),
  );
  const isBare = system.space !== null && new Set(seen.map(({ position }) => position)).size < LEAST_MARKS;
  const rich = richCells(seen);
  let best: { point: Point; score: number } | null = null;
  for (const [cell, point] of rich) {
    const offCenter = Math.hypot(...point) / (PROBE_CELLS / 2);
    const random = (Math.imul(Math.imul(cell + 1, 0x9e3779b1) ^ seed, 0x85ebca6b) >>> 0) / 2 ** 32;
    const score =
      interestAround(rich, cell) * (1 + RANDOM_BONUS * random) * (1 - RIM_DISCOUNT * offCenter) - offCenter;
    if (!best || score > best.score) best = { point, score };
  }
  const halfSide = square.halfSide / 2;
  if (best) return { center: pointAt(...best.point), halfSide, isBare };
  const found = yield* nearest(figure, {
    from: square.center,
    within: Infinity,
    tolerance: cellSize,
    orbit: square.orbit,
  });
  return found && { center: found.point, halfSide, isBare };
}

/** A point of ink for each cell that is rich in it. A bare stem is left out, since it has no more to show closer up. */
function richCells(lines: ProbedLine[]): Map<number, Point> {
  const cells = new Map<number, { point: Point; ink: number }>();
  const indexOf = (offset: number): number => Math.min(PROBE_CELLS - 1, Math.floor(offset + PROBE_CELLS / 2));
  let mostInk = 0;
  for (const { ends, ink: mergedInk } of lines) {
    const [dx, dy] = [ends[2] - ends[0], ends[3] - ends[1]];
    const samples = 1 + Math.floor(2 * Math.hypot(dx, dy));
    for (let sample = 0.5; sample < samples; sample++) {
      const point: Point = [ends[0] + (dx * sample) / samples, ends[1] + (dy * sample) / samples];
      const cell = indexOf(point[1]) * PROBE_CELLS + indexOf(point[0]);
      const ink = (cells.get(cell)?.ink ?? 0) + (mergedInk || Math.hypot(dx, dy) / samples);
      cells.set(cell, { point, ink });
      mostInk = Math.max(mostInk, ink);
    }
  }
  const leastInk = Math.min(RICH_INK_CELLS, mostInk / 4);
  return new Map(
    [...cells].filter(([, { ink }]) => ink >= leastInk).map(([cell, { point }]) => [cell, point]),
  );
}

/** The length of the border round a cell, which counts for less where little is inked. */
function interestAround(rich: Map<number, Point>, cell: number): number {
  const rangeOf = (index: number): number[] => [
    Math.max(0, index - AROUND),
    Math.min(PROBE_CELLS - 1, index + AROUND),
  ];
  const [[left, right], [bottom, top]] = [cell % PROBE_CELLS, Math.floor(cell / PROBE_CELLS)].map(rangeOf);
  let [border, inked] = [0, 0];
  for (let row = bottom; row < top; row++) {
    for (let at = row * PROBE_CELLS + left; at < row * PROBE_CELLS + right; at++) {
      border +=
        Number(rich.has(at) !== rich.has(at + 1)) + Number(rich.has(at) !== rich.has(at + PROBE_CELLS));
      inked += Number(rich.has(at));
    }
  }
  return border * Math.min(1, inked / (2 * AROUND ** 2));
}
