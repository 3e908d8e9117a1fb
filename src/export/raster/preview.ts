import type { System } from '../../language/system.ts';
import type { PngOptions, SvgOptions } from '../request.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import type { FileTask } from '../steps.ts';
import { enlarged } from '../subject/framing.ts';
import { openSubject } from '../subject/subject.ts';
import { framePng, paintPng } from './png.ts';

/** A small PNG of the picture that the options would give, with its lines shrunk in step. */
export function* writePreview(system: System, options: PngOptions | SvgOptions, sidePx: number): FileTask {
  const measured = yield* openSubject(system, { orbit: options.orbit });
  const subject = options.view ? measured : yield* withSeenBounds(measured);
  const asPng: PngOptions = { ...options, format: 'png' };
  const full = framePng(subject, asPng);
  const small = enlarged(full, sidePx / Math.max(full.widthPx, full.heightPx));
  const [widthPx, heightPx] = [small.widthPx, small.heightPx].map((px) => Math.max(1, Math.round(px)));
  yield* paintPng(subject, { ...small, widthPx, heightPx }, asPng);
}
