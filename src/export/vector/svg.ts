import type { Task } from '../../engine/task.ts';
import { enlarged } from '../../engine/view/viewport.ts';
import { LIMITS } from '../../limits.ts';
import { drawnLines } from '../measured/drawn-lines.ts';
import { type Framing, frame, naturalSizingOf, paperOf } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { viewportOf, visibleLines } from '../measured/visible.ts';
import { requireWholeNumber, tooManyLines } from '../refusal.ts';
import type { SvgOptions } from '../request.ts';
import { type FileTask, textStep } from '../steps.ts';
import { type Origin, SVG_TAIL, svgHead } from './svg-document.ts';
import { LineWriter, type Sheet } from './svg-line-writer.ts';
import { PathSet } from './svg-path-set.ts';

/** A view is merged to at least this many pixels across, and to twice those of its window. */
const LEAST_VIEW_DETAIL_PX = 2048;
/** Merged lines have no ink of their own in SVG, so they must be wide enough to cover their cells. */
const LEAST_MERGED_LINE_SCALE = 2;
const GRID_PER_MERGED_PX = 10;
const LEAST_GRID_ACROSS = 10_000;
const LEAST_GRID_PER_SEGMENT = 100;
/** Above this, lines of one colour are gathered into paths even where that changes which lies on top. */
const MOST_ORDERED_SEGMENTS = 50_000;
/** Round corners stay smooth under this much zoom, and at least until the usual segment is so long. */
const ARC_ZOOM = { least: 2, toSegmentPx: 12 };

interface Plan extends Sheet {
  lines: Task;
  /** Absent when every segment is written. */
  detailPx?: number;
}

export function* writeSvg(measured: MeasuredFigure, origin: Origin, options: SvgOptions): FileTask {
  const { view, transparent = false } = options;
  const sizing = naturalSizingOf(options);
  const page = frame(measured, options, sizing);
  const viewDetailPx = Math.min(LIMITS.detailPx, Math.max(LEAST_VIEW_DETAIL_PX, 2 * sizing.defaultPx));
  const detailPx = options.detailPx ?? (view ? viewDetailPx : undefined);
  const plan =
    detailPx === undefined ? planWhole(measured, page) : planMerged(measured, options, page, detailPx);
  const { framing, gridPerPx } = plan;
  const [gridWidth, gridHeight] = [framing.widthPx, framing.heightPx].map((px) => Math.round(px * gridPerPx));
  yield textStep(
    svgHead(measured, origin, {
      ...page,
      paper: paperOf(measured, options),
      gridWidth,
      gridHeight,
      transparent,
    }),
    0,
  );

  // Where colour follows position, lines that overlap have the same colour, so their order cannot show.
  const followsPosition = measured.painter.gradient !== null;
  const paths = new PathSet(
    measured.painter.table,
    !followsPosition && measured.segments <= MOST_ORDERED_SEGMENTS,
  );
  const writer = new LineWriter(measured, plan, paths);
  let lines = 0;
  for (const { work, progress, chunk } of plan.lines) {
    lines += chunk?.count ?? 0;
    // A whole figure was held to the limit by its segments, however many chords they make.
    if (plan.detailPx !== undefined && lines > LIMITS.exportLines) throw tooManyLines(plan.detailPx);
    if (chunk) writer.write(chunk);
    yield { ...textStep(paths.take(), progress), work };
  }
  paths.close();
  yield textStep(paths.take() + SVG_TAIL, 1);
}

/** The grid divides the usual segment by a power of ten, which makes a lattice curve short and exact. */
function planWhole(measured: MeasuredFigure, framing: Framing): Plan {
  const { meanSegment } = measured;
  const sizePx = Math.max(framing.widthPx, framing.heightPx);
  const segmentPx = meanSegment * framing.pxPerUnit || sizePx;
  const neededPerSegment = Math.max(LEAST_GRID_PER_SEGMENT, (LEAST_GRID_ACROSS * segmentPx) / sizePx);
  const gridPerPx = 10 ** Math.ceil(Math.log10(neededPerSegment)) / segmentPx;
  // An even number of grid units puts the centre, and with it the lattice, on the grid.
  const snap = (px: number): number => (2 * Math.round((px * gridPerPx) / 2)) / gridPerPx;
  const snapped = { ...framing, widthPx: snap(framing.widthPx), heightPx: snap(framing.heightPx) };
  const arcPxPerUnit = framing.pxPerUnit * Math.max(ARC_ZOOM.least, ARC_ZOOM.toSegmentPx / segmentPx);
  return { framing: snapped, gridPerPx, lines: drawnLines(measured, snapped, arcPxPerUnit) };
}

function planMerged(measured: MeasuredFigure, { view }: SvgOptions, page: Framing, detailPx: number): Plan {
  requireWholeNumber('the level of detail', detailPx, LIMITS.detailPx);
  const enlargement = detailPx / Math.max(page.widthPx, page.heightPx);
  // The whole figure gets finer lines with finer detail, which would otherwise drown.
  const lineScale = view ? enlargement : Math.sqrt(enlargement);
  const framing = {
    ...enlarged(page, enlargement),
    pxPerCssPx: Math.max(LEAST_MERGED_LINE_SCALE, page.pxPerCssPx * lineScale),
  };
  const viewport = viewportOf(measured, framing);
  const lines = visibleLines(measured, viewport);
  return { framing, gridPerPx: GRID_PER_MERGED_PX, lines, detailPx, cellPx: viewport.cellPx };
}
