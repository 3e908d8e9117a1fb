import {
  LEAST_DIAMETER_SAMPLES,
  OCCLUSION_TAPS_CSS_PX,
  occlusionOf,
  SHADING,
} from '../../engine/space/shading.ts';
import { stage, type Task, WORK_PER_STEP, withinBudget } from '../../engine/task.ts';
import type { Framing } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { visibleLines } from '../measured/visible.ts';
import type { Raster } from '../raster/raster.ts';
import { MarkReader } from './mark-reader.ts';
import { hazeIn, placingIn } from './picture.ts';
import { Samples } from './samples.ts';

/** A larger picture has one sample a pixel, and any other has four. */
const MOST_SMOOTHED_SIDE_PX = 8192;
/** Ambient occlusion widens with the picture up to this, since a strip is drawn with all the rows that can occlude it. */
const MOST_OCCLUSION_SCALE = 16;
/** Bands are centred on multiples of this, so that the engine merges all of them on one grid. */
const BAND_PERIOD_PX = 16;
const DRAWING_SHARE = 0.8;

export interface Stops {
  /** The path position at which drawing stops. */
  limit?: number;
  /** After this, the picture is finished with what has been drawn. */
  maxWork?: number;
}

/** Paints a figure in space into rasters, one band of rows at a time. */
export class MarkRasteriser {
  private readonly samplesPerPx: number;
  private readonly reader: MarkReader;
  private readonly hazeAt: (z: number) => number;
  private readonly isSolid: boolean;
  /** In samples. */
  private readonly taps: { columns: number; rows: number; distance: number }[] = [];
  private samples: Samples | null = null;

  constructor(
    private readonly measured: MeasuredFigure,
    private readonly framing: Framing,
  ) {
    this.samplesPerPx = Math.max(framing.widthPx, framing.heightPx) > MOST_SMOOTHED_SIDE_PX ? 1 : 2;
    const placing = placingIn(measured, framing, this.samplesPerPx, LEAST_DIAMETER_SAMPLES);
    this.reader = new MarkReader(measured, placing);
    this.hazeAt = hazeIn(measured, placing);
    this.isSolid = measured.system.space?.isSolid ?? false;
    const scale = Math.min(MOST_OCCLUSION_SCALE, framing.pxPerCssPx) * this.samplesPerPx;
    for (let at = 0; this.isSolid && at < OCCLUSION_TAPS_CSS_PX.length; at += 2) {
      const [x, y] = [OCCLUSION_TAPS_CSS_PX[at] * scale, OCCLUSION_TAPS_CSS_PX[at + 1] * scale];
      for (const sign of [1, -1])
        this.taps.push({
          columns: sign * Math.round(x),
          rows: -sign * Math.round(y),
          distance: Math.hypot(x, y),
        });
    }
  }

  *paint(
    raster: Raster,
    topPx = 0,
    rows = this.framing.heightPx,
    { limit, maxWork = Infinity }: Stops = {},
  ): Task {
    const { samplesPerPx, framing } = this;
    const occlusionPx = Math.ceil(Math.max(0, ...this.taps.map((tap) => tap.rows)) / samplesPerPx);
    const [fromPx, toPx] = [
      Math.max(0, topPx - occlusionPx),
      Math.min(framing.heightPx, topPx + rows + occlusionPx),
    ];
    const columns = framing.widthPx * samplesPerPx;
    const mostRows = Math.min(framing.heightPx, rows + 2 * occlusionPx) * samplesPerPx;
    if (!this.samples || this.samples.depths.length < columns * mostRows)
      this.samples = new Samples(columns, mostRows, this.measured.painter.table, this.isSolid);
    const { samples } = this;
    samples.moveTo(fromPx * samplesPerPx, toPx * samplesPerPx);
    yield* stage(withinBudget(this.draw(samples, fromPx, toPx, limit), maxWork), 0, DRAWING_SHARE);
    raster.moveTo(topPx, rows);
    for (let row = 0; row < rows; row++) {
      this.resolveRow(samples, raster, topPx + row);
      if (row % 8 === 7) yield { work: 0, progress: DRAWING_SHARE + ((1 - DRAWING_SHARE) * row) / rows };
    }
  }

  private *draw(samples: Samples, fromPx: number, toPx: number, limit?: number): Task {
    const { measured, framing } = this;
    const viewport = measured.painter.viewportOn(framing);
    if (toPx - fromPx < framing.heightPx) {
      const periods = Math.round((framing.heightPx - fromPx - toPx) / 2 / BAND_PERIOD_PX);
      viewport.centerY += (periods * BAND_PERIOD_PX) / framing.pxPerUnit;
      viewport.heightPx = (Math.ceil((toPx - fromPx) / 2 / BAND_PERIOD_PX) + 1) * 2 * BAND_PERIOD_PX;
    }
    for (const { work, progress, marks } of visibleLines(measured, viewport, { limit })) {
      let done = work;
      for (const mark of marks ? this.reader.read(marks) : []) {
        const share = Math.min(1, (limit ?? Infinity) - mark.position + 0.5);
        if (share <= 0) return;
        done += samples.draw(mark, share);
        if (done < WORK_PER_STEP) continue;
        yield { work: done, progress };
        done = 0;
      }
      yield { work: done, progress };
    }
  }

  /** Averages each pixel's samples, then darkens it by its neighbours and fades it by its depth. */
  private resolveRow(samples: Samples, raster: Raster, rowPx: number): void {
    const { samplesPerPx } = this;
    const { colors, depths, columns, top } = samples;
    const row = rowPx * samplesPerPx;
    for (let column = 0; column < columns; column += samplesPerPx) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      let z = -Infinity;
      for (let down = 0; down < samplesPerPx; down++) {
        const first = (row + down - top) * columns + column;
        for (let at = first; at < first + samplesPerPx; at++) {
          red += colors[at * 4];
          green += colors[at * 4 + 1];
          blue += colors[at * 4 + 2];
          alpha += colors[at * 4 + 3];
          if (depths[at] > z) z = depths[at];
        }
      }
      if (alpha === 0) continue;
      const share = (this.isSolid ? 1 - this.hazeAt(z) : 1) / samplesPerPx ** 2;
      const light = this.isSolid
        ? share * (1 - SHADING.OCCLUSION * this.occlusionAt(samples, column, row, z))
        : share;
      raster.put(column / samplesPerPx, rowPx, red * light, green * light, blue * light, alpha * share);
    }
  }

  private occlusionAt(
    { depths, columns, top, bottom }: Samples,
    column: number,
    row: number,
    z: number,
  ): number {
    let sum = 0;
    for (const tap of this.taps) {
      const tapRow = Math.max(top, Math.min(bottom - 1, row + tap.rows));
      const tapColumn = Math.max(0, Math.min(columns - 1, column + tap.columns));
      sum += occlusionOf(depths[(tapRow - top) * columns + tapColumn] - z, tap.distance);
    }
    return sum / this.taps.length;
  }
}
