import { tooDeep } from '../engine/errors.ts';
import type { Viewport } from '../engine/geometry/viewport.ts';
import { stretchedView } from '../engine/stretch.ts';
import type { Task } from '../engine/task.ts';
import type { Framing } from './framing.ts';
import type { Scene } from './scene.ts';

/** Many times what a figure takes that fills every pixel once. */
const WORK_BUDGET = { base: 200_000_000, perPixel: 150 };
/** A dense plant gets on steadily, and earns this many budgets over the length of its path. */
const BUDGETS_PER_PATH = 40;
/** A larger step along the path has passed over something outside the view, which earns nothing. */
const MOST_EARNING_PROGRESS = 1e-3;

export function viewportOf({ painter }: Scene, framing: Framing): Viewport {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx, pxPerCssPx } = framing;
  const detail = painter.viewportDetail(pxPerCssPx);
  // Lines that are scaled down, as in a thumbnail, would leave holes between cells of full size.
  const cellPx = detail.cellPx * Math.max(0.5, Math.min(1, pxPerCssPx));
  // Cells that reach into the picture must gather all their ink, or the edges of strips would show.
  const marginPx = detail.marginPx + 2 * cellPx;
  return { centerX, centerY, pxPerUnit, widthPx, heightPx, ...detail, cellPx, marginPx };
}

/** The lines that a viewport shows. A figure that would keep the engine busy for ever is refused. */
export function* visibleLines({ system, figure }: Scene, viewport: Viewport, stretched: boolean): Task {
  const budget = WORK_BUDGET.base + WORK_BUDGET.perPixel * viewport.widthPx * viewport.heightPx;
  // A streamed figure has been read to its end already, so it is known to be finite.
  let workLeft = figure.measure.summarised ? budget : Infinity;
  let progress = 0;
  const stretches = stretched && system.style.paint === 'path';
  for (const step of stretches ? stretchedView(figure, viewport) : figure.view(viewport)) {
    workLeft +=
      budget * BUDGETS_PER_PATH * Math.min(MOST_EARNING_PROGRESS, step.progress - progress) - step.work;
    progress = step.progress;
    if (workLeft < 0)
      throw tooDeep(system, 'too many segments lie on top of each other to draw them all', null);
    yield step;
  }
}
