import { stage } from '../../engine/task.ts';
import type { Rgba } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import { type Framing, frame } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { MM_PER_INCH, USUAL_DPI } from '../paper.ts';
import { requireWholeNumber } from '../refusal.ts';
import type { PngOptions } from '../request.ts';
import type { FileTask } from '../steps.ts';
import { PngEncoder } from './png-encoder.ts';
import { Raster } from './raster.ts';
import { rasteriserFor } from './rasteriser.ts';

const SIZING = { defaultPx: 2048, mostPx: LIMITS.pictureSidePx };
/** A strip takes 16 bytes a pixel, and up to 64 in space. */
const STRIP_PIXELS = 1 << 22;
const CLEAR: Rgba = [0, 0, 0, 0];

export function writePng(
  measured: MeasuredFigure,
  options: PngOptions,
  stripPixels = STRIP_PIXELS,
): FileTask {
  return paintPng(measured, framePng(measured, options), options, stripPixels);
}

export function framePng(measured: MeasuredFigure, options: PngOptions): Framing {
  const { paper, dpi = USUAL_DPI } = options;
  if (!paper) return frame(measured, options, SIZING);
  const defaultPx = Math.round((Math.max(paper.widthMm, paper.heightMm) / MM_PER_INCH) * dpi);
  requireWholeNumber(`at ${dpi} dpi, the paper's longer side in pixels`, defaultPx, SIZING.mostPx);
  return frame(measured, options, { ...SIZING, defaultPx });
}

export function backgroundOf({ system }: MeasuredFigure, { transparent }: PngOptions): Rgba {
  return transparent ? CLEAR : system.style.background;
}

/** Paints and compresses one strip at a time, so that memory does not grow with the picture. */
export function* paintPng(
  measured: MeasuredFigure,
  framing: Framing,
  options: PngOptions,
  stripPixels = STRIP_PIXELS,
): FileTask {
  const { widthPx, heightPx } = framing;
  const background = backgroundOf(measured, options);
  const stripRows = Math.min(heightPx, Math.ceil(stripPixels / widthPx));
  const raster = new Raster(widthPx, stripRows);
  const rasteriser = rasteriserFor(measured, framing);
  const pxPerMm = options.paper ? (options.dpi ?? USUAL_DPI) / MM_PER_INCH : undefined;
  const encoder = new PngEncoder(widthPx, heightPx, options.compressor, pxPerMm);

  for (let top = 0; top < heightPx; top += stripRows) {
    const rows = Math.min(stripRows, heightPx - top);
    const progressAt = (share: number): number => (top + rows * share) / heightPx;
    yield* stage(rasteriser.paint(raster, top, rows), progressAt(0), progressAt(0.5));
    for (let row = top; row < top + rows; row++) {
      encoder.addRow((out, at) => raster.readRow(row, background, out, at));
      if (row === heightPx - 1) encoder.end();
      const progress = progressAt(0.5 + (row + 1 - top) / rows / 2);
      for (const bytes of encoder.take()) yield { work: bytes.length, progress, bytes };
    }
  }
}
