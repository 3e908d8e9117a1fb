import { drawnWidthPxOf, opacityAt, paintPxOf, shareOf } from '../../engine/paint/coverage.ts';
import { type Task, WORK_PER_STEP } from '../../engine/task.ts';
import type { Chunk } from '../../engine/view/chunk.ts';
import type { Rgba } from '../../language/system.ts';
import type { Stroke } from '../measured/stroke.ts';

/**
 * The engine cuts very long lines at a distance from each strip, which changes a proportional width.
 * A cut line is always wider than this, so all strips agree on it.
 */
const WIDEST_PX = 1800;

/** A band of a picture's rows, painted in software as the GPU would paint it. */
export class Raster {
  readonly widthPx: number;
  /** Premultiplied RGBA, each from 0 to 255. Floats keep the many faint layers of a dense curve. */
  private readonly paint: Float32Array;
  private topPx = 0;
  private bottomPx: number;

  constructor(widthPx: number, rows: number) {
    this.widthPx = widthPx;
    this.bottomPx = rows;
    this.paint = new Float32Array(widthPx * rows * 4);
  }

  /** Empties the raster and makes it stand for other rows, no more than it was made with. */
  moveTo(topPx: number, rows: number): void {
    this.topPx = topPx;
    this.bottomPx = topPx + rows;
    this.paint.fill(0);
  }

  *drawChunk(chunk: Chunk, stroke: Stroke, table: Uint8ClampedArray, progress: number): Task {
    for (let line = 0; line < chunk.count; ) {
      let work = 0;
      while (line < chunk.count && work < WORK_PER_STEP) work += this.draw(stroke.read(chunk, line++), table);
      yield { work, progress };
    }
  }

  /** Paints a round-ended line over what is there. Returns the work done. */
  draw(stroke: Stroke, table: Uint8ClampedArray): number {
    const { x0, y0, x1, y1, lengthPx, widthPx: fullWidthPx, inkPx, entry, isGraded } = stroke;
    const { paint, topPx } = this;
    const lineWidthPx = Math.min(WIDEST_PX, fullWidthPx);
    const paintPx = paintPxOf(inkPx || lengthPx, lengthPx, lineWidthPx);
    const widthPx = drawnWidthPxOf(paintPx, lineWidthPx);
    const reach = widthPx / 2 + 0.5;
    const firstRow = Math.max(topPx, Math.ceil(Math.min(y0, y1) - reach - 0.5));
    const lastRow = Math.min(this.bottomPx - 1, Math.floor(Math.max(y0, y1) + reach - 0.5));
    const left = Math.max(0, Math.min(x0, x1) - reach - 0.5);
    const right = Math.min(this.widthPx - 1, Math.max(x0, x1) + reach - 0.5);
    const dx = x1 - x0;
    const dy = y1 - y0;
    const perLengthSquared = lengthPx > 1e-9 ? 1 / (lengthPx * lengthPx) : 0;
    // Each row is visited only where the line's band crosses it, so a diagonal costs its area.
    const slants = Math.abs(dy) > 1;
    const slope = slants ? dx / dy : 0;
    const halfCrossing = slants ? (reach * lengthPx) / Math.abs(dy) : Infinity;
    const share = shareOf(paintPx, widthPx);
    let red = table[entry * 4];
    let green = table[entry * 4 + 1];
    let blue = table[entry * 4 + 2];
    let alpha = table[entry * 4 + 3] / 255;
    let work = 8;

    for (let row = firstRow; row <= lastRow; row++) {
      const y = row + 0.5 - y0;
      const crossing = x0 + y * slope - 0.5;
      const first = Math.ceil(Math.max(left, crossing - halfCrossing)) | 0;
      const last = Math.floor(Math.min(right, crossing + halfCrossing)) | 0;
      work += Math.max(1, last - first);
      for (let column = first; column <= last; column++) {
        const x = column + 0.5 - x0;
        const along = Math.max(0, Math.min(1, (x * dx + y * dy) * perLengthSquared));
        const offX = x - along * dx;
        const offY = y - along * dy;
        const distanceSquared = offX * offX + offY * offY;
        if (distanceSquared >= reach * reach) continue;
        if (isGraded) {
          const color = stroke.entryAt(column + 0.5, row + 0.5) * 4;
          red = table[color];
          green = table[color + 1];
          blue = table[color + 2];
          alpha = table[color + 3] / 255;
        }
        const opacity = opacityAt(Math.sqrt(distanceSquared), widthPx, share) * alpha;
        const at = ((row - topPx) * this.widthPx + column) * 4;
        paint[at] += (red - paint[at]) * opacity;
        paint[at + 1] += (green - paint[at + 1]) * opacity;
        paint[at + 2] += (blue - paint[at + 2]) * opacity;
        paint[at + 3] += (255 - paint[at + 3]) * opacity;
      }
    }
    return work;
  }

  /** Sets a pixel to a premultiplied colour. */
  put(column: number, row: number, red: number, green: number, blue: number, alpha: number): void {
    const at = ((row - this.topPx) * this.widthPx + column) * 4;
    this.paint[at] = red;
    this.paint[at + 1] = green;
    this.paint[at + 2] = blue;
    this.paint[at + 3] = alpha;
  }

  /** Writes one row of the picture over a background, as RGBA bytes with straight alpha. */
  readRow(row: number, background: Rgba, out: Uint8ClampedArray, outAt: number): void {
    const { paint } = this;
    const [red, green, blue, alpha] = background.map((channel) => channel * 255);
    const first = (row - this.topPx) * this.widthPx * 4;
    const end = first + this.widthPx * 4;
    // Most of a large picture is bare, so the row is first filled by doubling one pixel of the background.
    out.set(alpha > 0 ? [red, green, blue, alpha] : [0, 0, 0, 0], outAt);
    for (let filled = 4; filled < end - first; filled *= 2)
      out.copyWithin(outAt + filled, outAt, outAt + Math.min(filled, end - first - filled));
    for (let at = first, to = outAt; at < end; at += 4, to += 4) {
      if (paint[at + 3] === 0) continue;
      const showing = (alpha * (255 - paint[at + 3])) / (255 * 255);
      const total = paint[at + 3] + showing * 255;
      const straighten = total > 0 ? 255 / total : 0;
      out[to] = (paint[at] + red * showing) * straighten;
      out[to + 1] = (paint[at + 1] + green * showing) * straighten;
      out[to + 2] = (paint[at + 2] + blue * showing) * straighten;
      out[to + 3] = total;
    }
  }

  /** All the rows, as `readRow` writes them. */
  pixels(background: Rgba): Uint8ClampedArray<ArrayBuffer> {
    const rowBytes = this.widthPx * 4;
    const out = new Uint8ClampedArray(rowBytes * (this.bottomPx - this.topPx));
    for (let row = this.topPx; row < this.bottomPx; row++) {
      this.readRow(row, background, out, (row - this.topPx) * rowBytes);
    }
    return out;
  }
}
