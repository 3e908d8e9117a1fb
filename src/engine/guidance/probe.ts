import type { Orbit } from '../../language/system.ts';
import type { Figure } from '../figure.ts';
import type { Painter } from '../paint/painter.ts';
import type { Task } from '../task.ts';
import { anchoredFor, centeredOn, rebased, type WorldPoint } from '../view/anchor.ts';
import { positionAt, readLine, styleAt } from '../view/chunk.ts';
import { clipLine } from '../view/clip.ts';
import { inkOf } from '../view/line-style.ts';
import { type ProbedLine, type ProbedTube, probeMarks, thickTubesOf } from './probed-marks.ts';

/** The cells along a side of a probe. */
export const PROBE_CELLS = 32;
export const GAPLESS_GRAIN = 0.5;

/** A square of the world. */
export interface Square {
  center: WorldPoint;
  halfSide: number;
  orbit?: Orbit;
}

export interface Probe {
  lines: ProbedLine[];
  thickTubes: ProbedTube[];
  cellSize: number;
  pointAt(x: number, y: number): WorldPoint;
}

/**
 * A tiny view of a square, which tells where the ink is in any kind of figure at any depth. Lines are merged
 * within `grain` cells, so only with a grain well below 1 does every inked cell get a line of its own.
 * Tubes have no thickness without a painter.
 */
export function* probe(
  figure: Figure,
  { center: asked, halfSide, orbit }: Square,
  grain = 1,
  painter?: Painter,
): Task<Probe> {
  const pxPerUnit = PROBE_CELLS / 2 / halfSide;
  const center = anchoredFor(pxPerUnit, asked);
  const size = { pxPerUnit, widthPx: PROBE_CELLS, heightPx: PROBE_CELLS };
  const grid = { ...centeredOn(center), orbit, ...size };
  const viewport = {
    ...(painter?.viewportOn({ ...grid, pxPerCssPx: 1 }) ?? grid),
    marginPx: 0,
    widthPerLength: 0,
    linePx: 1,
    cellPx: grain,
  };
  const lines: ProbedLine[] = [];
  const thickTubes: ProbedTube[] = [];
  for (const { work, chunk, marks } of figure.view(viewport, { knownPartOnly: true })) {
    if (chunk) {
      const { centerX, centerY } = rebased(viewport, chunk.anchor);
      const inCells = {
        ...chunk,
        originX: (chunk.originX - centerX) * pxPerUnit,
        originY: (chunk.originY - centerY) * pxPerUnit,
        unit: chunk.unit * pxPerUnit,
      };
      for (let line = 0; line < chunk.count; line++) {
        const ends = new Float64Array(4);
        readLine(inCells, line, ends);
        const ink = inkOf(styleAt(chunk, line)) * inCells.unit;
        if (ink > 0)
          for (const axis of [0, 1]) ends[axis] = ends[axis + 2] = (ends[axis] + ends[axis + 2]) / 2;
        if (clipLine(ends, 0, PROBE_CELLS / 2, PROBE_CELLS / 2))
          lines.push({ ends, ink, position: positionAt(chunk, line), depth: 0 });
      }
    }
    if (marks) {
      const inWorld = rebased(viewport, undefined);
      probeMarks(marks, inWorld, lines);
      for (const tube of thickTubesOf(marks, inWorld)) thickTubes.push(tube);
    }
    yield { work, progress: 0 };
  }
  const pointAt = (x: number, y: number): WorldPoint => ({
    x: center.x + x / pxPerUnit,
    y: center.y + y / pxPerUnit,
    anchor: center.anchor,
  });
  return { lines, thickTubes, cellSize: 1 / pxPerUnit, pointAt };
}
