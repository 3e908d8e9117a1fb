import { createEngine } from '../../engine/create-engine.ts';
import type { Figure } from '../../engine/figure.ts';
import { Painter } from '../../engine/paint/painter.ts';
import { stage, type Task, withinBudget } from '../../engine/task.ts';
import { traitsOf } from '../../engine/traits.ts';
import { type Bounds, centerOf, extentOf } from '../../engine/view/bounds.ts';
import { PLAIN_STYLE } from '../../engine/view/line-style.ts';
import { boundsInView } from '../../engine/view/orbit.ts';
import { WIDTH_RANGE_CSS_PX } from '../../engine/view/widths.ts';
import type { Orbit, System } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import { Refusal } from '../refusal.ts';
import type { Oriented } from '../request.ts';

/** A figure that has been measured, so that its frame and colours are settled before the first byte. */
export interface MeasuredFigure {
  system: System;
  figure: Figure;
  painter: Painter;
  /** In space, polygons and spots count too. */
  segments: number;
  /** Of a solid figure, as its orbit shows it. */
  bounds: Bounds | null;
  /** Only a solid figure has one. */
  orbit?: Orbit;
  /** In world units. */
  meanSegment: number;
  shortestSegment?: number;
  /** The widest line whose width does not depend on the zoom. */
  widestCssPx: number;
  /** No line is thinner. 0 where widths are in world units. */
  thinnestCssPx: number;
  /** In world units, the widest line whose width is proportional to its length; else 0. */
  widestProportional: number;
}

const PROBE_PX = 128;

interface Limit {
  mostLines: number;
  refusal: () => Refusal;
}

interface Needs extends Oriented {
  /** A figure too large for its file is then refused before time is spent on measuring it. */
  limit?: Limit;
  /** Each line's branch depth, even if the paint does not show it. */
  branches?: boolean;
}

export function figureOf(system: System, keepsBranches?: true): Task<Figure> {
  return createEngine(system, keepsBranches).figure();
}

export function* openMeasured(system: System, { limit, branches, orbit }: Needs = {}): Task<MeasuredFigure> {
  const figure = yield* stage(figureOf(system, branches || undefined), 0, 0);
  if (limit && figure.measure.segments > limit.mostLines) yield* stage(confirmFit(figure, limit), 0, 0);
  const { bounds, length, segments: exactSegments } = yield* figure.stats();
  const segments = Number(exactSegments);
  if (limit && segments > limit.mostLines) throw limit.refusal();

  if (system.space) return measuredInSpace(system, figure, segments > 0 ? length / segments : 0, orbit);

  // The longest line is not among the totals.
  const needsProbe = system.style.width.mode === 'proportional';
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
    thinnestCssPx: thinnestCssPxOf(system, painter),
    widestProportional: longestSegment * painter.viewportDetail(1).widthPerLength,
  };
}

function measuredInSpace(
  system: System,
  figure: Figure,
  meanSegment: number,
  asked: Needs['orbit'],
): MeasuredFigure {
  const { space } = system;
  const { measure } = figure;
  const orbit = space?.isSolid
    ? { yaw: asked?.yaw ?? space.orbit.yaw, pitch: asked?.pitch ?? space.orbit.pitch }
    : undefined;
  if (orbit && !Number.isFinite(orbit.yaw + orbit.pitch))
    throw new Refusal('the yaw and the pitch must be finite numbers');
  const painter = new Painter(system, measure);
  // Widths in world units are part of the bounds already.
  const isInPixels = space?.widthUnit === null;
  return {
    system,
    figure,
    painter,
    segments: measure.segments,
    bounds: boundsInView(measure, orbit),
    orbit,
    meanSegment,
    widestCssPx: isInPixels ? painter.widestPx(1) : 0,
    thinnestCssPx: isInPixels ? thinnestCssPxOf(system, painter) : 0,
    widestProportional: isInPixels ? meanSegment * painter.viewportDetail(1).widthPerLength : 0,
  };
}

function thinnestCssPxOf(system: System, painter: Painter): number {
  return traitsOf(system).evenWidth ? painter.widthPxOf(PLAIN_STYLE, 1, 0, 1) : WIDTH_RANGE_CSS_PX.least;
}

/** An estimate may be wrong, so the path is read as far as the limit. */
function* confirmFit(figure: Figure, { mostLines, refusal }: Limit): Task {
  if (figure.measure.exactSegments !== null) return;
  for (const { work, chunk, marks } of withinBudget(figure.whole('single'), LIMITS.streamedSymbols)) {
    const run = chunk ?? marks;
    if (run && run.pathStart + run.count > mostLines) throw refusal();
    yield { work, progress: 0 };
  }
}

/** Takes one small look at the whole figure, and returns the longest line in it. */
function* probe(figure: Figure, bounds: Bounds): Task<number> {
  const [centerX, centerY] = centerOf(bounds);
  const size = { pxPerUnit: PROBE_PX / (extentOf(bounds) || 1), widthPx: PROBE_PX, heightPx: PROBE_PX };
  const viewport = { centerX, centerY, ...size, marginPx: 1, widthPerLength: 0, linePx: 2, cellPx: 2 };
  let longest = 0;
  for (const { work, progress, chunk } of figure.view(viewport, { keepsCorners: true })) {
    longest = Math.max(longest, chunk?.longestLine ?? 0);
    yield { work, progress };
  }
  return longest;
}
