import { Engine } from '../../engine/engine.ts';
import type { Figure } from '../../engine/figure.ts';
import { type Bounds, centerOf, extentOf } from '../../engine/flat/geometry/bounds.ts';
import { Painter } from '../../engine/paint/painter.ts';
import { type Task, withinBudget } from '../../engine/task.ts';
import { traitsOf } from '../../engine/traits.ts';
import type { System } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import { tooManyLines } from '../refusal.ts';
import { stage } from '../steps.ts';

/** A figure that has been measured, so that its frame and colours are settled before the first byte. */
export interface Subject {
  system: System;
  figure: Figure;
  painter: Painter;
  segments: number;
  bounds: Bounds | null;
  /** In world units. */
  meanSegment: number;
  shortestSegment?: number;
  /** The widest line whose width does not depend on the zoom. */
  widestCssPx: number;
  /** In world units, the widest line whose width is proportional to its length; else 0. */
  widestProportional: number;
}

const PROBE_PX = 128;

interface Needs {
  /** A figure too large for a file is then refused before time is spent on measuring it. */
  everySegment?: boolean;
  /** Each line's branch depth, even if the paint does not show it. */
  branches?: boolean;
}

export function* openSubject(system: System, { everySegment, branches }: Needs = {}): Task<Subject> {
  const engine = branches ? new Engine(system, true) : new Engine(system);
  const figure = yield* stage(engine.figure(), 0, 0);
  if (everySegment && figure.measure.segments > LIMITS.exportLines) yield* stage(confirmFit(figure), 0, 0);
  const { bounds, length, segments: exactSegments } = yield* figure.stats();
  const segments = Number(exactSegments);
  if (everySegment && segments > LIMITS.exportLines) throw tooManyLines();

  // The longest line is not among the totals, and nor are a streamed figure's deepest branch and widest line.
  const { paint, width } = system.style;
  const needsReading = !figure.measure.summarised && (paint === 'branch' || traitsOf(system).widens);
  const needsProbe = width.mode === 'proportional' || needsReading;
  const longestSegment = bounds && needsProbe ? yield* stage(probe(figure, bounds), 1, 1) : 0;
  const painter = new Painter(system, { ...figure.measure, bounds });
  return {
    system,
    figure,
    painter,
    segments,
    bounds,
    meanSegment: segments > 0 ? length / segments : 0,
    shortestSegment: figure.measure.shortestSegment,
    widestCssPx: painter.widestPx(1),
    widestProportional: longestSegment * painter.viewportDetail(1).widthPerLength,
  };
}

/** An estimate may be wrong, so the path is read as far as the limit. */
function* confirmFit(figure: Figure): Task {
  if (figure.measure.exactSegments !== null) return;
  for (const { work, chunk } of withinBudget(figure.whole('single'), LIMITS.streamedSymbols)) {
    if (chunk && chunk.pathStart + chunk.count > LIMITS.exportLines) throw tooManyLines();
    yield { work, progress: 0 };
  }
}

/** Takes one small look at the whole figure, and returns the longest line in it. */
function* probe(figure: Figure, bounds: Bounds): Task<number> {
  const [centerX, centerY] = centerOf(bounds);
  const size = { pxPerUnit: PROBE_PX / (extentOf(bounds) || 1), widthPx: PROBE_PX, heightPx: PROBE_PX };
  const viewport = { centerX, centerY, ...size, marginPx: 1, widthPerLength: 0, linePx: 2, cellPx: 2 };
  let longest = 0;
  for (const { work, progress, chunk } of figure.view(viewport)) {
    longest = Math.max(longest, chunk?.longestLine ?? 0);
    yield { work, progress };
  }
  return longest;
}
