import { createEngine } from '../../engine/create-engine.ts';
import { finish, type Task, withinBudget } from '../../engine/task.ts';
import { DiagnosticError } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';
import { withOverrides } from '../load.ts';
import { frame } from '../measured/framing.ts';
import { type MeasuredFigure, openMeasured } from '../measured/measured-figure.ts';
import { MarkRasteriser } from '../space/mark-rasteriser.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import { Raster } from './raster.ts';
import { rasteriserFor } from './rasteriser.ts';

/** Each is some tens of milliseconds. */
const MEASURING_WORK = 6_000_000;
const PAINTING_WORK = 20_000_000;
const MOST_TRIES = 12;
/** Lines of full width would clog so small a picture. */
const LINE_SCALE = { least: 0.5, fullAtPx: 600 };
const MOST_SIDE_PX = 2048;

/**
 * A small picture as RGBA bytes, for a bounded amount of work. A figure that is too slow to measure is
 * shown at a smaller depth, and one that is too slow to paint is shown as far as it got.
 */
export function thumbnailOf(
  system: System,
  widthPx: number,
  heightPx: number,
): Uint8ClampedArray<ArrayBuffer> {
  const opened = finish(affordableFigure(system));
  const measured = finish(withinBudget(withSeenBounds(opened), MEASURING_WORK)) ?? opened;
  const framing = frame(measured, { widthPx, heightPx }, { defaultPx: widthPx, mostPx: MOST_SIDE_PX });
  const pxPerCssPx = Math.max(LINE_SCALE.least, Math.max(widthPx, heightPx) / LINE_SCALE.fullAtPx);
  const raster = new Raster(widthPx, heightPx);
  const small = { ...framing, pxPerCssPx };
  if (system.space && !system.style.density)
    finish(new MarkRasteriser(measured, small).paint(raster, 0, heightPx, { maxWork: PAINTING_WORK }));
  else finish(withinBudget(rasteriserFor(measured, small).paint(raster), PAINTING_WORK));
  return raster.pixels(system.style.background);
}

function* affordableFigure(system: System): Task<MeasuredFigure> {
  let depth = yield* createEngine(system).depth();
  for (let tries = 0; tries < MOST_TRIES && depth > 0; tries++) {
    try {
      const measured = yield* withinBudget(openMeasured(withOverrides(system, { depth })), MEASURING_WORK);
      if (measured) return measured;
    } catch (error) {
      // The engine refuses some depths outright, and a smaller one may still give a picture.
      if (!(error instanceof DiagnosticError)) throw error;
    }
    depth = Math.floor(depth * 0.75);
  }
  return yield* openMeasured(withOverrides(system, { depth: 0 }));
}
