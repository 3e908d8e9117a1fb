import { tooDeep } from '../../engine/errors.ts';
import type { ViewOptions } from '../../engine/figure.ts';
import type { Task } from '../../engine/task.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import { stretchedView, stretchesPath } from '../../engine/view/stretch.ts';
import type { Viewport } from '../../engine/view/viewport.ts';
import type { System } from '../../language/system.ts';
import { tooSmall } from '../refusal.ts';
import type { Framing } from './framing.ts';
import type { MeasuredFigure } from './measured-figure.ts';

/** Many times what a figure takes that fills every pixel once. */
const WORK_BUDGET = { base: 200_000_000, perPixel: 150 };
/** A dense plant gets on steadily, and earns this many budgets over the length of its path. */
const BUDGETS_PER_PATH = 40;
/** A larger step along the path has passed over something outside the view, which earns nothing. */
const MOST_EARNING_PROGRESS = 1e-3;
/** Overdraw that is too heavy to draw is so in a miniature too, where a dense plant takes a tenth of this work. */
const TRIAL = { leastSegments: 1e9, sidePx: 128, work: 25_000_000, workPerPath: 200_000_000 };
/** The margin is merged as finely as the picture, so one huge line among fine ones must not swell it without end. */
const MOST_MARGIN_PX = 1024;
/** Subtrees are merged by their squared lengths, which round to 0 below this. */
const LEAST_EXTENT = 1e-161;

const PILED = 'too many segments lie on top of each other to draw them all';

export function viewportOf({ painter }: MeasuredFigure, framing: Framing): Viewport {
  const { pxPerCssPx, ...grid } = framing;
  const detail = painter.viewportDetail(pxPerCssPx);
  // Lines that are scaled down, as in a thumbnail, would leave holes between cells of full size.
  const cellPx = detail.cellPx * Math.max(0.5, Math.min(1, pxPerCssPx));
  // Cells that reach into the picture must gather all their ink, or the edges of strips would show.
  const marginPx = Math.min(detail.marginPx, Math.max(detail.linePx / 2 + 2, MOST_MARGIN_PX)) + 2 * cellPx;
  return { ...grid, ...detail, cellPx, marginPx };
}

export function requireSize({ system, figure, bounds }: MeasuredFigure): void {
  const extent = bounds ? extentOf(bounds) : 0;
  const hasSubtrees = figure.measure.summarised || system.space !== null;
  if (hasSubtrees && extent > 0 && extent < LEAST_EXTENT) throw tooSmall();
}

/** The lines that a viewport shows. A figure that would keep the engine busy for ever is refused. */
export function* visibleLines(measured: MeasuredFigure, viewport: Viewport, options?: ViewOptions): Task {
  const { system, figure, segments } = measured;
  requireSize(measured);
  const stretches = stretchesPath(system.style, viewport);
  const lines = (): Task =>
    stretches ? stretchedView(figure, viewport, options) : figure.view(viewport, options);
  // A streamed figure has been read to its end already, so it is known to be finite.
  if (!figure.measure.summarised) return yield* lines();

  const budget = WORK_BUDGET.base + WORK_BUDGET.perPixel * viewport.widthPx * viewport.heightPx;
  if (segments > TRIAL.leastSegments) {
    for (const { work } of onCredit(figure.view(miniature(viewport)), TRIAL.work, TRIAL.workPerPath, system))
      yield { work, progress: 0 };
  }
  yield* onCredit(lines(), budget, budget * BUDGETS_PER_PATH, system);
}

function miniature(viewport: Viewport): Viewport {
  const { pxPerUnit, widthPx, heightPx, marginPx, pxPerWidth, plainWidthPx } = viewport;
  const scale = Math.min(1, TRIAL.sidePx / Math.max(widthPx, heightPx));
  return {
    ...viewport,
    pxPerUnit: pxPerUnit * scale,
    widthPx: widthPx * scale,
    heightPx: heightPx * scale,
    marginPx: marginPx * scale,
    pxPerWidth: pxPerWidth && pxPerWidth * scale,
    plainWidthPx: plainWidthPx && plainWidthPx * scale,
  };
}

/** Work is paid for by getting on along the path. Throws when the debt passes `credit`. */
function* onCredit(lines: Task, credit: number, workPerPath: number, system: System): Task {
  let workLeft = credit;
  let progress = 0;
  for (const step of lines) {
    workLeft += workPerPath * Math.min(MOST_EARNING_PROGRESS, step.progress - progress) - step.work;
    progress = step.progress;
    if (workLeft < 0)
      throw tooDeep(
        system,
        system.space?.isSolid ? PILED : `${PILED}, unless it is a picture with \`blend: density\``,
        null,
      );
    yield step;
  }
}
