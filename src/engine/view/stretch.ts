import type { Style } from '../../language/system.ts';
import type { Figure, ViewOptions } from '../figure.ts';
import type { Task } from '../task.ts';
import { type Chunk, positionAt } from './chunk.ts';
import type { Viewport } from './viewport.ts';

const PROBE_WIDTH_PX = 160;

/** Whether a grid's colours call for positions along the path that are its own. */
export function stretchesPath({ paint }: Style, { stretch = 0 }: Pick<Viewport, 'stretch'>): boolean {
  return stretch > 0 && paint === 'path';
}

/**
 * Maps local positions to fractions that run from 0 to 1 over just what is in view, evenly by area. With a
 * `stretch` below 1, they go only that share of the way there from the fractions of the whole path.
 * The lines of a tiny version of the same view are the knots of the scale, so every level of detail agrees.
 */
export function* stretchOf(
  figure: Figure,
  viewport: Viewport,
  options: ViewOptions = {},
): Task<(position: number) => number> {
  const shrink = PROBE_WIDTH_PX / viewport.widthPx;
  const probe: Viewport = {
    ...viewport,
    pxPerUnit: viewport.pxPerUnit * shrink,
    widthPx: PROBE_WIDTH_PX,
    heightPx: viewport.heightPx * shrink,
    marginPx: 0,
    cellPx: 1,
  };
  const knots: number[] = [];
  const skips = [{ position: -Infinity, skipped: 0 }];
  const onSkip = (position: number, skipped: number): void => void skips.push({ position, skipped });
  for (const { work, chunk } of figure.view(probe, { ...options, localPositions: true, onSkip })) {
    for (let line = 0; chunk && line < chunk.count; line++) knots.push(positionAt(chunk, line));
    yield { work, progress: 0 };
  }
  const { stretch = 1 } = viewport;
  let [knot, skip] = [0, 0];
  const overPath = (position: number): number => {
    while (position < skips[skip].position) skip--;
    while (skip + 1 < skips.length && skips[skip + 1].position <= position) skip++;
    return (position + skips[skip].skipped) / figure.measure.segments;
  };
  const overView = (position: number): number => {
    if (knots.length < 2) return 0;
    while (knot > 0 && position < knots[knot]) knot--;
    while (knot + 2 < knots.length && knots[knot + 1] <= position) knot++;
    const between = (position - knots[knot]) / (knots[knot + 1] - knots[knot] || 1);
    return (knot + Math.max(0, Math.min(1, between))) / (knots.length - 1);
  };
  return (position) => stretch * overView(position) + (1 - stretch) * overPath(position);
}

/** A view whose path positions are those fractions. */
export function* stretchedView(figure: Figure, viewport: Viewport, options: ViewOptions = {}): Task {
  const fractionAt = yield* stretchOf(figure, viewport, options);
  const stretch = (chunk: Chunk): Chunk => {
    const pathFractions = new Float32Array(chunk.count);
    for (let line = 0; line < chunk.count; line++) pathFractions[line] = fractionAt(positionAt(chunk, line));
    return { ...chunk, pathStart: 0, pathLength: 1, pathFractions };
  };
  for (const step of figure.view(viewport, { ...options, localPositions: true })) {
    yield step.chunk ? { ...step, chunk: stretch(step.chunk) } : step;
  }
}
