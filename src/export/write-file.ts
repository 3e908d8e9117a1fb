import { stage } from '../engine/task.ts';
import type { System } from '../language/system.ts';
import { LIMITS } from '../limits.ts';
import { type MeasuredFigure, openMeasured } from './measured/measured-figure.ts';
import { writeModel } from './model/model.ts';
import { writePlot } from './plot/plot-svg.ts';
import { writePng } from './raster/png.ts';
import { tooManyLines } from './refusal.ts';
import { type FileOptions, isModelFormat, type ModelOptions, type PlotOptions } from './request.ts';
import { writeMarkSvg } from './space/mark-svg.ts';
import { withSeenBounds } from './space/seen-bounds.ts';
import type { FileTask } from './steps.ts';
import { writeCsv, writeMarkCsv } from './vector/csv.ts';
import { writeSvg } from './vector/svg.ts';
import type { Origin } from './vector/svg-document.ts';

/** The share of the progress that goes to measuring a figure that has to be read for it. */
const MEASURING_SHARE = 0.1;

/** Measures a system and writes it as a file. Throws a `Refusal` or a `DiagnosticError` if it cannot. */
export function* writeFile(system: System, origin: Origin, options: FileOptions): FileTask {
  if (isModel(options)) return yield* writeModel(system, options);
  if (options.format === 'plot') return yield* writePlot(system, origin, options);
  const isMerged = options.format === 'png' || (options.format === 'svg' && options.detailPx !== undefined);
  const opening = openMeasured(system, {
    limit: isMerged || options.view ? undefined : { mostLines: LIMITS.exportLines, refusal: tooManyLines },
    branches: options.format === 'csv',
    orbit: options.orbit,
  });
  const opened = yield* stage(opening, 0, MEASURING_SHARE);
  const start = opened.figure.measure.summarised ? 0 : MEASURING_SHARE;
  const isFitted = options.format !== 'csv' && !options.view;
  const measured = isFitted ? yield* stage(withSeenBounds(opened), start, start) : opened;
  if (measured.segments === 0) yield { work: 0, progress: MEASURING_SHARE, isBlank: true };
  yield* stage(write(measured, origin, options), start, 1);
}

function isModel(options: FileOptions): options is ModelOptions {
  return isModelFormat(options.format);
}

function write(
  measured: MeasuredFigure,
  origin: Origin,
  options: Exclude<FileOptions, ModelOptions | PlotOptions>,
): FileTask {
  switch (options.format) {
    case 'svg':
      return (measured.system.space ? writeMarkSvg : writeSvg)(measured, origin, options);
    case 'png':
      return writePng(measured, options);
    case 'csv':
      return (measured.system.space ? writeMarkCsv : writeCsv)(measured, options);
  }
}
