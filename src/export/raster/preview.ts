import { closerTarget } from '../../engine/guidance/dive-target.ts';
import type { Square } from '../../engine/guidance/probe.ts';
import type { Task } from '../../engine/task.ts';
import { centerPointOf, offsetFrom } from '../../engine/view/anchor.ts';
import type { Point } from '../../engine/view/bounds.ts';
import { enlarged } from '../../engine/view/viewport.ts';
import type { System } from '../../language/system.ts';
import type { Framing } from '../measured/framing.ts';
import { type MeasuredFigure, openMeasured } from '../measured/measured-figure.ts';
import type { PngOptions, SvgOptions } from '../request.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import type { FileTask } from '../steps.ts';
import { backgroundOf, framePng, paintPng } from './png.ts';
import { PngEncoder } from './png-encoder.ts';
import { Raster } from './raster.ts';
import { rasteriserFor } from './rasteriser.ts';

/** A small PNG of the picture that the options would give, with its lines shrunk in step. */
export function* writePreview(system: System, options: PngOptions | SvgOptions, sidePx: number): FileTask {
  const { density, ...lineStyle } = system.style;
  const asPng: PngOptions = { ...options, format: 'png' };
  const measured = yield* open(options.format === 'png' ? system : { ...system, style: lineStyle }, asPng);
  const full = framePng(measured, asPng);
  const small = enlarged(full, sidePx / Math.max(full.widthPx, full.heightPx));
  const [widthPx, heightPx] = [small.widthPx, small.heightPx].map((px) => Math.max(1, Math.round(px)));
  yield* paintPng(measured, { ...small, widthPx, heightPx }, asPng);
}

/** A square cut from the PNG that the options would give, where it has the most to see. */
export function* writePiece(system: System, options: PngOptions, sidePx: number): FileTask {
  const measured = yield* open(system, options);
  const full = framePng(measured, options);
  const [x, y] = yield* richestPlacePx(measured, full, sidePx);
  const [[left, columns], [top, rows]] = [
    spanAbout(x, sidePx, full.widthPx),
    spanAbout(y, sidePx, full.heightPx),
  ];
  // Whole rows, since an exposure or a stretched gradient is that of the whole picture.
  const raster = new Raster(full.widthPx, rows);
  yield* rasteriserFor(measured, full).paint(raster, top, rows);
  const pixels = raster.pixels(backgroundOf(measured, options));
  const encoder = new PngEncoder(columns, rows, options.compressor);
  for (let row = 0; row < rows; row++) {
    const first = (row * full.widthPx + left) * 4;
    encoder.addRow((out, at) => out.set(pixels.subarray(first, first + columns * 4), at));
  }
  encoder.end();
  for (const bytes of encoder.take()) yield { work: bytes.length, progress: 1, bytes };
}

function* open(system: System, { orbit, view }: PngOptions): Task<MeasuredFigure> {
  const opened = yield* openMeasured(system, { orbit });
  return view ? opened : yield* withSeenBounds(opened);
}

/** Where a dive would go, from the picture's top left corner. */
function* richestPlacePx({ system, figure }: MeasuredFigure, framing: Framing, sidePx: number): Task<Point> {
  const { widthPx, heightPx, pxPerUnit, orbit } = framing;
  const middle = centerPointOf(framing);
  let square: Square = { center: middle, halfSide: Math.min(widthPx, heightPx) / 2 / pxPerUnit };
  while (square.halfSide * pxPerUnit > sidePx / 2) {
    const closer = yield* closerTarget(system, figure, { ...square, orbit }, system.seed);
    if (!closer) break;
    square = closer;
  }
  const [x, y] = offsetFrom(middle, square.center);
  return [widthPx / 2 + x * pxPerUnit, heightPx / 2 - y * pxPerUnit];
}

function spanAbout(middlePx: number, wantedPx: number, wholePx: number): [first: number, count: number] {
  const count = Math.min(wantedPx, wholePx);
  return [Math.max(0, Math.min(wholePx - count, Math.round(middlePx - count / 2))), count];
}
