import { tooDeep } from '../engine/errors.ts';
import type { Viewport } from '../engine/geometry/viewport.ts';
import { stretchedView } from '../engine/stretch.ts';
import type { Task } from '../engine/task.ts';
import type { Framing } from './framing.ts';
import type { Scene } from './scene.ts';

/** Some twenty times what a figure takes that fills every pixel once. */
const WORK_BUDGET = { base: 500_000_000, perPixel: 1000 };

export function viewportOf({ painter }: Scene, framing: Framing): Viewport {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx, pxPerCssPx } = framing;
  const detail = painter.viewportDetail(pxPerCssPx);
  // Cells that reach into the picture must gather all their ink, or the edges of strips would show.
  const marginPx = detail.marginPx + 2 * detail.cellPx;
  return { centerX, centerY, pxPerUnit, widthPx, heightPx, ...detail, marginPx };
}

/** The lines that a viewport shows. A figure that would keep the engine busy for ever is refused. */
export function* visibleLines({ system, figure }: Scene, viewport: Viewport, stretched: boolean): Task {
  // A streamed figure has been read to its end already, so it is known to be finite.
  let budget = figure.measure.summarised
    ? WORK_BUDGET.base + WORK_BUDGET.perPixel * viewport.widthPx * viewport.heightPx
    : Infinity;
  const stretches = stretched && system.style.paint === 'path';
  for (const step of stretches ? stretchedView(figure, viewport) : figure.view(viewport)) {
    budget -= step.work;
    if (budget < 0)
      throw tooDeep(system, 'too many segments lie on top of each other to draw them all', null);
    yield step;
  }
}
