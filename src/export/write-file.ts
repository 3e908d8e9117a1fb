import type { System } from '../language/system.ts';
import { writePng } from './raster/png.ts';
import type { FileOptions } from './request.ts';
import { openScene, type Scene } from './scene/scene.ts';
import { type FileTask, stage } from './steps.ts';
import { writeCsv } from './vector/csv.ts';
import { writeSvg } from './vector/svg.ts';
import type { Origin } from './vector/svg-document.ts';

/** The share of the progress that goes to measuring a figure that has to be read for it. */
const MEASURING_SHARE = 0.1;

/** Measures a system and writes it as a file. Throws a `Refusal` or a `DiagnosticError` if it cannot. */
export function* writeFile(system: System, origin: Origin, options: FileOptions): FileTask {
  const isMerged = options.format === 'png' || (options.format === 'svg' && options.detailPx !== undefined);
  const opening = openScene(system, {
    everySegment: !isMerged && !options.view,
    branches: options.format === 'csv',
  });
  const scene = yield* stage(opening, 0, MEASURING_SHARE);
  if (scene.segments === 0) yield { work: 0, progress: MEASURING_SHARE, isBlank: true };
  yield* stage(write(scene, origin, options), scene.figure.measure.summarised ? 0 : MEASURING_SHARE, 1);
}

function write(scene: Scene, origin: Origin, options: FileOptions): FileTask {
  switch (options.format) {
    case 'svg':
      return writeSvg(scene, origin, options);
    case 'png':
      return writePng(scene, options);
    case 'csv':
      return writeCsv(scene, options);
  }
}
