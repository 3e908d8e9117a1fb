import type { Figure } from '../../figure.ts';
import type { Task } from '../../task.ts';
import type { Point } from '../geometry/bounds.ts';
import { nearest } from './nearest.ts';
import { GAPLESS_GRAIN, PROBE_CELLS, type ProbedLine, probe, type Square } from './probe.ts';

/** A cell is judged by those within this many of it. */
const AROUND = 4;
/** How much less a cell at the probe's rim counts than one in its middle, which keeps the flight calm. */
const RIM_DISCOUNT = 0.3;
/** How much chance may add to a cell's score, so that two dives go different ways. */
const WHIM = 0.25;

/**
 * A square half as large, centred on ink, where the most is to be seen: the longest border between ink and none.
 * A coast beats a straight edge or a bare stem, and those beat solid colour. Null if the figure is empty.
 */
export function* closerSight(figure: Figure, square: Square, seed: number): Task<Square | null> {
  const { lines, pointAt, cellSize } = yield* probe(figure, square, GAPLESS_GRAIN);
  const ink = inkOfCells(lines);
  let best: { point: Point; score: number } | null = null;
  for (const [cell, point] of ink) {
    const offCenter = Math.hypot(...point) / (PROBE_CELLS / 2);
    const whim = (Math.imul(Math.imul(cell + 1, 0x9e3779b1) ^ seed, 0x85ebca6b) >>> 0) / 2 ** 32;
    const score = borderAround(ink, cell) * (1 + WHIM * whim) * (1 - RIM_DISCOUNT * offCenter) - offCenter;
    if (!best || score > best.score) best = { point, score };
  }
  const halfSide = square.halfSide / 2;
  if (best) return { center: pointAt(...best.point), halfSide };
  const found = yield* nearest(figure, { from: square.center, within: Infinity, tolerance: cellSize });
  return found && { center: found.point, halfSide };
}

/** A point of ink for each cell that has any. */
function inkOfCells(lines: ProbedLine[]): Map<number, Point> {
  const ink = new Map<number, Point>();
  const indexOf = (offset: number): number => Math.min(PROBE_CELLS - 1, Math.floor(offset + PROBE_CELLS / 2));
  for (const { ends } of lines) {
    const [dx, dy] = [ends[2] - ends[0], ends[3] - ends[1]];
    const samples = 1 + Math.floor(2 * Math.hypot(dx, dy));
    for (let sample = 0.5; sample < samples; sample++) {
      const [x, y] = [ends[0] + (dx * sample) / samples, ends[1] + (dy * sample) / samples];
      ink.set(indexOf(y) * PROBE_CELLS + indexOf(x), [x, y]);
    }
  }
  return ink;
}

function borderAround(ink: Map<number, Point>, cell: number): number {
  const rangeOf = (index: number): number[] => [
    Math.max(0, index - AROUND),
    Math.min(PROBE_CELLS - 1, index + AROUND),
  ];
  const [[left, right], [bottom, top]] = [cell % PROBE_CELLS, Math.floor(cell / PROBE_CELLS)].map(rangeOf);
  let border = 0;
  for (let row = bottom; row < top; row++) {
    for (let at = row * PROBE_CELLS + left; at < row * PROBE_CELLS + right; at++)
      border += Number(ink.has(at) !== ink.has(at + 1)) + Number(ink.has(at) !== ink.has(at + PROBE_CELLS));
  }
  return border;
}
