import type { Task } from '../../engine/task.ts';
import { rebased } from '../../engine/view/anchor.ts';
import type { Chunk } from '../../engine/view/chunk.ts';
import { stretchesPath } from '../../engine/view/stretch.ts';
import { COMMON_EDGE_CELLS, type Viewport } from '../../engine/view/viewport.ts';
import type { Framing } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { Stroke } from '../measured/stroke.ts';
import { viewportOf, visibleLines } from '../measured/visible.ts';
import { MarkRasteriser } from '../space/mark-rasteriser.ts';
import { DensityRasteriser } from './density-rasteriser.ts';
import type { Raster } from './raster.ts';

/** Caps the lines that are kept for a stretched picture at some 100 MB. */
const MOST_KEPT_CELLS = 3_000_000;
/** Wider lines hide the cells, which then grow with them, or each pixel would be painted hundreds of times. */
const MOST_FINELY_MERGED_SCALE = 4;

export function rasteriserFor(
  measured: MeasuredFigure,
  framing: Framing,
): Rasteriser | MarkRasteriser | DensityRasteriser {
  if (measured.system.style.density) return new DensityRasteriser(measured, framing);
  return new (measured.system.space ? MarkRasteriser : Rasteriser)(measured, framing);
}

/** In an enlarged picture the cells are larger, and the margin has room for them. */
export function paintedViewportOf(measured: MeasuredFigure, framing: Framing): Viewport {
  const viewport = viewportOf(measured, framing);
  const cellPx = viewport.cellPx * Math.max(1, framing.pxPerCssPx / MOST_FINELY_MERGED_SCALE);
  return { ...viewport, cellPx, marginPx: viewport.marginPx + 2 * (cellPx - viewport.cellPx) };
}

/** Paints a flat figure into rasters, one band of rows at a time. */
export class Rasteriser {
  private readonly measured: MeasuredFigure;
  private readonly framing: Framing;
  private readonly stroke: Stroke;
  private readonly viewport: Viewport;
  private kept: Chunk[] | null = null;

  constructor(measured: MeasuredFigure, framing: Framing) {
    this.measured = measured;
    this.framing = framing;
    this.stroke = new Stroke(measured, framing);
    this.viewport = paintedViewportOf(measured, framing);
  }

  *paint(raster: Raster, topPx = 0, rows = this.framing.heightPx): Task {
    raster.moveTo(topPx, rows);
    for (const { work, progress, chunk } of this.linesOf(topPx, rows)) {
      yield { work, progress };
      if (chunk) yield* raster.drawChunk(chunk, this.stroke, this.measured.painter.table, progress);
    }
  }

  private linesOf(topPx: number, rows: number): Task {
    const { measured, framing } = this;
    const stretches = stretchesPath(measured.system.style, framing);
    if (stretches && rows < framing.heightPx) return this.keptLinesOf(topPx, rows);
    const { viewport } = this;
    return visibleLines(measured, stretches ? viewport : this.bandOf(viewport, topPx, rows));
  }

  /** Centred on a cell's edge, so that all bands merge on one grid. */
  private bandOf(viewport: Viewport, topPx: number, rows: number): Viewport {
    const { centerY, heightPx, pxPerUnit, cellPx } = viewport;
    const periodPx = cellPx * COMMON_EDGE_CELLS;
    const aboveCenterPx = Math.round((heightPx / 2 - topPx - rows / 2) / periodPx) * periodPx;
    return {
      ...viewport,
      centerY: centerY + aboveCenterPx / pxPerUnit,
      heightPx: rows + periodPx + 4 * cellPx,
    };
  }

  /** A stretched gradient depends on all that is in view, so its lines are made once for every band. */
  private *keptLinesOf(topPx: number, rows: number): Task {
    const { measured, framing, viewport } = this;
    if (!this.kept) {
      this.kept = [];
      const cellPx = Math.max(
        viewport.cellPx,
        Math.sqrt((framing.widthPx * framing.heightPx) / MOST_KEPT_CELLS),
      );
      for (const { work, chunk } of visibleLines(measured, { ...viewport, cellPx })) {
        if (chunk) this.kept.push(chunk);
        yield { work, progress: 0 };
      }
    }
    const aboveCenter = (framing.heightPx / 2 - topPx - rows / 2) / framing.pxPerUnit;
    for (const [index, chunk] of this.kept.entries()) {
      const middle = rebased(framing, chunk.anchor).centerY + aboveCenter;
      const reach =
        (rows / 2 + viewport.marginPx) / framing.pxPerUnit + chunk.longestLine * viewport.widthPerLength;
      if (chunk.bounds.minY > middle + reach || chunk.bounds.maxY < middle - reach) continue;
      yield { work: 0, progress: index / this.kept.length, chunk };
    }
  }
}
