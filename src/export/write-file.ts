import type { System } from '../language/system.ts';
import { writePng } from './raster/png.ts';
import type { FileOptions } from './request.ts';
import { type FileTask, stage } from './steps.ts';
import { openSubject, type Subject } from './subject/subject.ts';
import { writeCsv } from './vector/csv.ts';
import { writeSvg } from './vector/svg.ts';
import type { Origin } from './vector/svg-document.ts';

/** The share of the progress that goes to measuring a figure that has to be read for it. */
const MEASURING_SHARE = 0.1;

/** Measures a system and writes it as a file. Throws a `Refusal` or a `DiagnosticError` if it cannot. */
export function* writeFile(system: System, origin: Origin, options: FileOptions): FileTask {
  const isMerged = options.format === 'png' || (options.format === 'svg' && options.detailPx !== undefined);
  const opening = openSubject(system, {
    everySegment: !isMerged && !options.view,
    branches: options.format === 'csv',
  });
  const subject = yield* stage(opening, 0, MEASURING_SHARE);
  if (subject.segments === 0) yield { work: 0, progress: MEASURING_SHARE, isBlank: true };
  yield* stage(write(subject, origin, options), subject.figure.measure.summarised ? 0 : MEASURING_SHARE, 1);
}

function write(subject: Subject, origin: Origin, options: FileOptions): FileTask {
  switch (options.format) {
    case 'svg':
      return writeSvg(subject, origin, options);
    case 'png':
      return writePng(subject, options);
    case 'csv':
      return writeCsv(subject, options);
  }
}
