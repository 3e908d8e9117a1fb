import { enlarged } from '../../engine/view/viewport.ts';
import type { System } from '../../language/system.ts';
import { openMeasured } from '../measured/measured-figure.ts';
import type { PngOptions, SvgOptions } from '../request.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import type { FileTask } from '../steps.ts';
import { framePng, paintPng } from './png.ts';

/** A small PNG of the picture that the options would give, with its lines shrunk in step. */
export function* writePreview(system: System, options: PngOptions | SvgOptions, sidePx: number): FileTask {
  const { density, ...lineStyle } = system.style;
  const shown = options.format === 'png' ? system : { ...system, style: lineStyle };
  const opened = yield* openMeasured(shown, { orbit: options.orbit });
  const measured = options.view ? opened : yield* withSeenBounds(opened);
  const asPng: PngOptions = { ...options, format: 'png' };
  const full = framePng(measured, asPng);
  const small = enlarged(full, sidePx / Math.max(full.widthPx, full.heightPx));
  const [widthPx, heightPx] = [small.widthPx, small.heightPx].map((px) => Math.max(1, Math.round(px)));
  yield* paintPng(measured, { ...small, widthPx, heightPx }, asPng);
}
