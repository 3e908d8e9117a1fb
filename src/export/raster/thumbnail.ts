import { createEngine } from '../../engine/create-engine.ts';
import { finish, type Task, withinBudget } from '../../engine/task.ts';
import { DiagnosticError } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';
import { withOverrides } from '../load.ts';
import { MarkRasteriser } from '../space/mark-rasteriser.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import { frame } from '../subject/framing.ts';
import { openSubject, type Subject } from '../subject/subject.ts';
import { Raster } from './raster.ts';
import { Rasteriser } from './rasteriser.ts';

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
  const measured = finish(affordableSubject(system));
  const subject = finish(withinBudget(withSeenBounds(measured), MEASURING_WORK)) ?? measured;
  const framing = frame(subject, { widthPx, heightPx }, { defaultPx: widthPx, mostPx: MOST_SIDE_PX });
  const pxPerCssPx = Math.max(LINE_SCALE.least, Math.max(widthPx, heightPx) / LINE_SCALE.fullAtPx);
  const raster = new Raster(widthPx, heightPx);
  const small = { ...framing, pxPerCssPx };
  if (system.space)
    finish(new MarkRasteriser(subject, small).paint(raster, 0, heightPx, { maxWork: PAINTING_WORK }));
  else finish(withinBudget(new Rasteriser(subject, small).paint(raster), PAINTING_WORK));
  return raster.pixels(system.style.background);
}

function* affordableSubject(system: System): Task<Subject> {
  let depth = yield* createEngine(system).depth();
  for (let tries = 0; tries < MOST_TRIES && depth > 0; tries++) {
    try {
      const subject = yield* withinBudget(openSubject(withOverrides(system, { depth })), MEASURING_WORK);
      if (subject) return subject;
    } catch (error) {
      // The engine refuses some depths outright, and a smaller one may still give a picture.
      if (!(error instanceof DiagnosticError)) throw error;
    }
    depth = Math.floor(depth * 0.75);
  }
  return yield* openSubject(withOverrides(system, { depth: 0 }));
}
