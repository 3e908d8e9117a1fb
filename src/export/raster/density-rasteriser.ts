import { DensityView } from '../../engine/density/density-view.ts';
import { type Exposure, METER_CELLS } from '../../engine/density/exposure.ts';
import { stage, type Task } from '../../engine/task.ts';
import type { DensityImage } from '../../engine/view/density-image.ts';
import { stretchesPath } from '../../engine/view/stretch.ts';
import { shrunkTo } from '../../engine/view/viewport.ts';
import type { Framing } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { requireSize } from '../measured/visible.ts';
import type { Raster } from './raster.ts';

/** Paints a figure by density, as the page does, one band of rows at a time. */
export class DensityRasteriser {
  private banded: { view: DensityView; exposure: Exposure } | null = null;

  constructor(
    private readonly measured: MeasuredFigure,
    private readonly framing: Framing,
  ) {
    requireSize(measured);
  }

  *paint(raster: Raster, topPx = 0, rows = this.framing.heightPx, { limit = Infinity } = {}): Task {
    const { framing } = this;
    raster.moveTo(topPx, rows);
    if (rows === framing.heightPx) {
      for (const { work, progress, image } of (yield* this.viewOn(framing, limit)).images()) {
        if (image) this.put(image, raster, topPx, rows);
        yield { work, progress };
      }
      return;
    }
    this.banded ??= {
      exposure: yield* stage(this.exposure(limit), 0, 0),
      view: yield* this.viewOn(framing, limit),
    };
    const { view, exposure } = this.banded;
    this.put(yield* view.rows(framing.heightPx - topPx - rows, rows, exposure), raster, topPx, rows);
  }

  /** It is found in coarse cells, so a small picture tells it as well as the large one would. */
  private *exposure(limit: number): Task<Exposure> {
    return yield* (yield* this.viewOn(shrunkTo(2 * METER_CELLS, this.framing), limit)).exposure();
  }

  private viewOn(grid: Framing, limit: number): Task<DensityView> {
    const { figure, painter } = this.measured;
    return DensityView.of(figure, painter, grid, { limit, stretched: stretchesPath(painter.style, grid) });
  }

  private put({ boxPx, pixels }: DensityImage, raster: Raster, topPx: number, rows: number): void {
    for (let y = boxPx.minY, at = 0; y < boxPx.maxY; y++) {
      const row = this.framing.heightPx - 1 - y;
      const isInBand = row >= topPx && row < topPx + rows;
      for (let column = boxPx.minX; column < boxPx.maxX; column++, at += 4) {
        if (isInBand && pixels[at + 3] > 0)
          raster.put(column, row, pixels[at], pixels[at + 1], pixels[at + 2], pixels[at + 3]);
      }
    }
  }
}
