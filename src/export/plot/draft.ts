import { createEngine } from '../../engine/create-engine.ts';
import { stage, type Task } from '../../engine/task.ts';
import type { System } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import { offerOfDepth } from '../measured/depth-that-fits.ts';
import { frame, marginShareOf, paperOf } from '../measured/framing.ts';
import { type MeasuredFigure, openMeasured } from '../measured/measured-figure.ts';
import { USUAL_MARGIN_MM, USUAL_PAPER } from '../paper.ts';
import { TooManyToPlot } from '../refusal.ts';
import type { PlotOptions } from '../request.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import { type Layout, linesOnPaper } from './lines.ts';
import type { Lines } from './network.ts';

/** A view is read at this size, at which a pixel is much finer than a pen. */
const SIZING = { defaultPx: LIMITS.detailPx, mostPx: LIMITS.detailPx };

interface Draft {
  measured: MeasuredFigure;
  layout: Layout;
  lines: Lines;
}

function* draftOf(system: System, options: PlotOptions): Task<Draft> {
  const { view, orbit } = options;
  // A view of a flat figure is found without reading the rest.
  const mostLines = !view ? LIMITS.plotLines : system.space ? LIMITS.exportLines : Infinity;
  const limit = { mostLines, refusal: () => new TooManyToPlot(view && '; use a smaller depth') };
  const opened = yield* stage(openMeasured(system, { orbit, limit }), 0, 0.5);
  const measured = view ? opened : yield* stage(withSeenBounds(opened), 0.5, 0.5);
  const layout = layOut(measured, options);
  return { measured, layout, lines: yield* stage(linesOnPaper(measured, layout), 0.5, 1) };
}

/** The lines as they lie on the paper. Too many are refused, with a depth that fits. */
export function* draftOrOfferDepth(system: System, options: PlotOptions): Task<Draft> {
  // Another depth would put something else into a view.
  if (options.view) return yield* draftOf(system, options);
  function* attempt(tried: System): Task<Draft | null> {
    try {
      return yield* draftOf(tried, options);
    } catch (error) {
      if (error instanceof TooManyToPlot) return null;
      throw error;
    }
  }
  const draft = yield* attempt(system);
  if (draft) return draft;
  const offer = offerOfDepth(system, yield* createEngine(system).depth(), function* (tried) {
    return (yield* attempt(tried)) !== null;
  });
  throw new TooManyToPlot(yield* stage(offer, 1, 1));
}

function layOut(measured: MeasuredFigure, options: PlotOptions): Layout {
  const { view, margin = { mm: USUAL_MARGIN_MM } } = options;
  // A pen has one width, so the figure's own need no room.
  const bare = { ...measured, widestCssPx: 0, widestProportional: 0 };
  const asked = { view, margin, paper: options.paper ?? USUAL_PAPER };
  const paper = paperOf(bare, asked);
  const longerMm = Math.max(paper.widthMm, paper.heightMm);
  return {
    framing: { ...frame(bare, asked, SIZING), pxPerCssPx: 1 },
    mmPerPx: longerMm / SIZING.defaultPx,
    paper,
    marginMm: marginShareOf(margin, paper) * longerMm,
  };
}
