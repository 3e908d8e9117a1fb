import { withRoom } from '../../grow.ts';
import { boundsOfPoints } from '../../view/bounds.ts';
import { type Chunk, packStyles } from '../../view/chunk.ts';
import { clipLine } from '../../view/clip.ts';
import { WIDTH_MASK, WITHOUT_INK, widthOf, withInk } from '../../view/line-style.ts';
import { cellsOf, type Viewport } from '../../view/viewport.ts';
import { ViewLines } from './trace.ts';

/** Lines are cut this far outside the picture: near enough for Float32, too far for a cut end to show. */
const CLIP_MARGIN_PX = 8192;

/** A line along the very edge of the picture shows, and rounding must not put it outside. */
const LEAST_MARGIN_PX = 0.5;

// What a cell has accumulated: its ink (length of line), and the ink's moments about the first point in it.
const SUM_X = 0;
const SUM_Y = 1;
const SUM_XX = 2;
const SUM_XY = 3;
const SUM_YY = 4;
const MOMENTS = 5;

/** Gives a line of no length some weight, so that it still has a centroid. */
const LEAST_INK_PX = 1e-6;

/**
 * Makes the geometry of one view. It drops lines outside the picture, passes long ones through, and
 * merges the short ones in each cell of a pixel grid into one line with the same centre, slant and ink.
 */
export class LineDecimator {
  private viewport!: Viewport;
  private columns = 0;
  private rows = 0;
  /** The number of each cell's proxy line, counted over all chunks so that none needs clearing. */
  private lineOfCell = new Int32Array(0);
  private linesBefore = 1;
  private pathTolerance = 0;
  private longestMergedPx = 0;
  /** In pixels from the centre. A proxy holds its first point until the chunk is made. */
  private readonly out = new ViewLines();
  private moments = new Float64Array(0);

  /** Lines further apart on the path than `pathTolerance` differ in colour, and are not merged. */
  aim(viewport: Viewport, pathTolerance: number, longestMergedPx = viewport.cellPx): this {
    this.longestMergedPx = longestMergedPx;
    this.viewport = viewport;
    this.pathTolerance = pathTolerance;
    [this.columns, this.rows] = cellsOf(viewport);
    this.lineOfCell = withRoom(this.lineOfCell, this.columns * this.rows);
    return this;
  }

  get count(): number {
    return this.out.count;
  }

  /** The ink of each line of the next chunk, in pixels. A chunk's own is rounded, and has a limit. */
  inksPx(): Float32Array {
    return Float32Array.from(this.out.inks.subarray(0, this.out.count));
  }

  /** Takes lines measured from the world point `originX`, `originY`. */
  add(lines: ViewLines, originX: number, originY: number): void {
    this.out.makeRoom(lines.count);
    this.moments = withRoom(this.moments, (this.out.count + lines.count) * MOMENTS);
    this.out.count = this.decimate(lines, originX, originY);
  }

  /** Returns the number of output lines so far. */
  private decimate(lines: ViewLines, originX: number, originY: number): number {
    const { out, columns, rows, lineOfCell, linesBefore, pathTolerance, longestMergedPx } = this;
    const { centerX, centerY, pxPerUnit, widthPx, heightPx, marginPx, widthPerLength, cellPx } =
      this.viewport;
    const { moments } = this;
    const { ends, styles, inks, positions } = out;
    const source = lines.ends;
    const shiftX = centerX - originX;
    const shiftY = centerY - originY;
    const cellsPerPx = 1 / cellPx;
    const leastReach = Math.max(marginPx, LEAST_MARGIN_PX);
    let count = out.count;

    for (let line = 0; line < lines.count; line++) {
      const x0 = (source[line * 4] - shiftX) * pxPerUnit;
      const y0 = (source[line * 4 + 1] - shiftY) * pxPerUnit;
      const x1 = (source[line * 4 + 2] - shiftX) * pxPerUnit;
      const y1 = (source[line * 4 + 3] - shiftY) * pxPerUnit;
      const dx = x1 - x0;
      const dy = y1 - y0;
      const midX = (x0 + x1) / 2;
      const midY = (y0 + y1) / 2;
      const style = lines.styles[line];
      const position = lines.positions[line];
      let ink = lines.inks[line] * pxPerUnit;

      if (ink === 0) {
        ink = Math.sqrt(dx * dx + dy * dy);
        // The chord of a round corner is as wide as its whole segment, and would be wider still if it were merged.
        const linePx = widthPerLength && ink * widthPerLength * Math.max(1, widthOf(style, 1, 0));
        if (ink >= longestMergedPx || linePx >= longestMergedPx) {
          const reach = leastReach + linePx / 2;
          if (Math.abs(midX) - Math.abs(dx) / 2 > widthPx / 2 + reach) continue;
          if (Math.abs(midY) - Math.abs(dy) / 2 > heightPx / 2 + reach) continue;
          ends[count * 4] = x0;
          ends[count * 4 + 1] = y0;
          ends[count * 4 + 2] = x1;
          ends[count * 4 + 3] = y1;
          const isFar = ink > CLIP_MARGIN_PX;
          if (
            isFar &&
            !clipLine(ends, count * 4, widthPx / 2 + CLIP_MARGIN_PX, heightPx / 2 + CLIP_MARGIN_PX)
          )
            continue;
          styles[count] = style;
          inks[count] = 0;
          positions[count++] = position;
          continue;
        }
      }

      const column = midX * cellsPerPx + columns / 2;
      const row = midY * cellsPerPx + rows / 2;
      if (!(column >= 0 && column < columns && row >= 0 && row < rows)) continue;
      const cell = (row | 0) * columns + (column | 0);
      let target = lineOfCell[cell] - linesBefore;
      if (
        target < 0 ||
        ((styles[target] ^ style) & WIDTH_MASK) !== 0 ||
        position - positions[target] > pathTolerance
      ) {
        target = count++;
        lineOfCell[cell] = target + linesBefore;
        ends[target * 4] = midX;
        ends[target * 4 + 1] = midY;
        inks[target] = 0;
        positions[target] = position;
        for (let i = 0; i < MOMENTS; i++) moments[target * MOMENTS + i] = 0;
      }
      ink += LEAST_INK_PX;
      const offsetX = midX - ends[target * 4];
      const offsetY = midY - ends[target * 4 + 1];
      const at = target * MOMENTS;
      styles[target] = style;
      inks[target] += ink;
      moments[at + SUM_X] += ink * offsetX;
      moments[at + SUM_Y] += ink * offsetY;
      // Ink spread evenly along a line has a variance of a twelfth of its length squared.
      moments[at + SUM_XX] += ink * (offsetX * offsetX + dx * dx * (1 / 12));
      moments[at + SUM_XY] += ink * (offsetX * offsetY + dx * dy * (1 / 12));
      moments[at + SUM_YY] += ink * (offsetY * offsetY + dy * dy * (1 / 12));
    }
    return count;
  }

  /** Everything since the last chunk, or undefined if nothing showed. */
  takeChunk(): Chunk | undefined {
    const { count, ends, styles, inks, positions } = this.out;
    if (count === 0) return undefined;
    const { centerX, centerY, anchor, pxPerUnit, leastInkPx = 0 } = this.viewport;
    const pathStart = positions[0];
    const pathLength = positions[count - 1] - pathStart || 1;
    const pathFractions = new Float32Array(count);
    let longestPx = 0;
    let totalPx = 0;
    for (let line = 0; line < count; line++) {
      if (inks[line] > 0) {
        this.resolveCell(line);
        styles[line] = withInk(styles[line], Math.max(leastInkPx, inks[line]));
      } else {
        styles[line] &= WITHOUT_INK;
      }
      const dx = ends[line * 4 + 2] - ends[line * 4];
      const dy = ends[line * 4 + 3] - ends[line * 4 + 1];
      const lengthPx = Math.sqrt(dx * dx + dy * dy);
      if (lengthPx > longestPx) longestPx = lengthPx;
      totalPx += lengthPx;
      pathFractions[line] = (positions[line] - pathStart) / pathLength;
    }
    const unit = 1 / pxPerUnit;
    const { minX, minY, maxX, maxY } = boundsOfPoints(ends, count * 2);
    this.linesBefore += count;
    this.out.clear();
    return {
      count,
      stride: 4,
      points: new Float32Array(ends.subarray(0, count * 4)),
      originX: centerX,
      originY: centerY,
      unit,
      anchor,
      styles: packStyles(styles, count),
      pathStart,
      pathLength,
      pathFractions,
      bounds: {
        minX: centerX + minX * unit,
        minY: centerY + minY * unit,
        maxX: centerX + maxX * unit,
        maxY: centerY + maxY * unit,
      },
      longestLine: longestPx * unit,
      totalLength: totalPx * unit,
    };
  }

  /** Lays a cell's proxy along the principal axis of its ink. A lone segment comes out as it went in. */
  private resolveCell(line: number): void {
    const { moments } = this;
    const { ends, inks } = this.out;
    const at = line * MOMENTS;
    const perInk = 1 / inks[line];
    const meanX = moments[at + SUM_X] * perInk;
    const meanY = moments[at + SUM_Y] * perInk;
    const xx = moments[at + SUM_XX] * perInk - meanX * meanX;
    const xy = moments[at + SUM_XY] * perInk - meanX * meanY;
    const yy = moments[at + SUM_YY] * perInk - meanY * meanY;
    // The gap between the two principal variances: a round cluster becomes a dot, and a long one keeps its length.
    const gap = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
    const halfX = Math.sqrt(Math.max(0, 1.5 * (gap + xx - yy)));
    const halfY = Math.sqrt(Math.max(0, 1.5 * (gap - xx + yy))) * (xy < 0 ? -1 : 1);
    const x = ends[line * 4] + meanX;
    const y = ends[line * 4 + 1] + meanY;
    ends[line * 4] = x - halfX;
    ends[line * 4 + 1] = y - halfY;
    ends[line * 4 + 2] = x + halfX;
    ends[line * 4 + 3] = y + halfY;
  }
}
