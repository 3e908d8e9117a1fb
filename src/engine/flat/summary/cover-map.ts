import { cellsOf, type Viewport } from '../../view/viewport.ts';
import { WIDTH_RANGE_CSS_PX } from '../../view/widths.ts';
import type { Summary } from './summary.ts';

/** Only ink this near on the path counts as cover, so later colours still come out on top. */
export const COVER_WINDOW = 1 / 64;

const INK_PER_CELL_WIDTH = 16;
/** A cell is opaque once its lines, laid side by side, would fill it this many times. */
const OPAQUE_LAYERS = 2.2;
const INK_BITS = 8;
/** A block is opaque when all four below it are. */
const QUARTERS = 4;
/** Only the middle of a line puts ink in a cell, and no line has its middle on a subtree's rim. */
const RIM_CELLS = 0.5;
/** Under heavy overdraw countless subtrees graze each edge, and the wide proxies there reach this far anyway. */
const OVERDRAW_RIM_CELLS = 1.5;
/** Longer lines are too few to occlude much. */
const LONGEST_NOTED_CELLS = 64;
/** Where widths vary, thin lines hide nothing of a line that is wider than this. */
const WIDEST_HIDDEN = { cells: 2, cssPx: 1 };

/**
 * An occlusion map: which cells of a view are opaque with ink, so that a plant's hidden branches need not
 * be visited. Positions are world offsets from the viewport's centre.
 */
export class CoverMap {
  private readonly opaqueInk: number;
  private readonly cellsPerUnit: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly widestHiddenFactor: number;
  /**
   * The cells, and then blocks that double in size. Each holds a window of the path in its high bits,
   * and the ink or opaque quarters of that window below.
   */
  private readonly levels: Uint16Array[] = [];
  // The circle that is being checked, in cells.
  private column = 0;
  private row = 0;
  private reach = 0;
  private windowBits = 0;

  constructor(viewport: Viewport, evenWidth: boolean) {
    const { pxPerUnit, cellPx, linePx } = viewport;
    [this.columns, this.rows] = cellsOf(viewport);
    this.cellsPerUnit = pxPerUnit / cellPx;
    this.widestHiddenFactor = evenWidth ? Infinity : (WIDEST_HIDDEN.cells * cellPx) / linePx;
    const thinnestPx = evenWidth ? linePx : WIDTH_RANGE_CSS_PX.least;
    const opaqueInk = (INK_PER_CELL_WIDTH * OPAQUE_LAYERS * cellPx) / thinnestPx;
    this.opaqueInk = Math.min(2 ** INK_BITS - 1, Math.ceil(Math.max(2 * INK_PER_CELL_WIDTH, opaqueInk)));
    for (let level = 0; Math.max(this.columns, this.rows) >> level > 0; level++) {
      this.levels.push(new Uint16Array(((this.columns >> level) + 1) * ((this.rows >> level) + 1)));
    }
  }

  /** Notes a line that is about a cell long. */
  addInk(x: number, y: number, ink: number, pathFraction: number): void {
    const { levels, columns, cellsPerUnit } = this;
    const column = Math.floor(x * cellsPerUnit + columns / 2);
    const row = Math.floor(y * cellsPerUnit + this.rows / 2);
    if (column < 0 || column >= columns || row < 0 || row >= this.rows) return;
    const windowBits = windowBitsAt(pathFraction);
    let more = Math.round(ink * cellsPerUnit * INK_PER_CELL_WIDTH);
    for (let level = 0, full = this.opaqueInk; level < levels.length; level++) {
      const at = (row >> level) * ((columns >> level) + 1) + (column >> level);
      const before = Math.max(0, levels[level][at] - windowBits);
      const after = Math.min(full, before + more);
      levels[level][at] = windowBits + after;
      if (before === full || after < full) return;
      more = 1;
      full = QUARTERS;
    }
  }

  /** Notes a longer line by its middle, and the step from its start to its end. */
  addLine(x: number, y: number, stepX: number, stepY: number, pathFraction: number): void {
    const length = Math.sqrt(stepX * stepX + stepY * stepY);
    const pieces = Math.ceil(length * this.cellsPerUnit);
    if (pieces > LONGEST_NOTED_CELLS) return;
    for (let piece = 0; piece < pieces; piece++) {
      const along = (piece + 0.5) / pieces - 0.5;
      this.addInk(x + stepX * along, y + stepY * along, length / pieces, pathFraction);
    }
  }

  /** Whether the cell at a point lies in view and is not opaque yet. */
  isOpen(x: number, y: number, pathFraction: number): boolean {
    const { columns, cellsPerUnit } = this;
    const column = x * cellsPerUnit + columns / 2;
    const row = y * cellsPerUnit + this.rows / 2;
    if (!(column >= 0 && column < columns && row >= 0 && row < this.rows)) return false;
    return (
      this.levels[0][(row | 0) * (columns + 1) + (column | 0)] !== windowBitsAt(pathFraction) + this.opaqueInk
    );
  }

  /** Whether other lines can hide a subtree's at all. */
  canHide({ widest }: Summary): boolean {
    return widest.factor <= this.widestHiddenFactor && widest.cssPx <= WIDEST_HIDDEN.cssPx;
  }

  /** Whether all of a subtree's circle that lies in view is opaque already. */
  hides(subtree: Summary, x: number, y: number, radius: number, pathFraction: number): boolean {
    if (!this.canHide(subtree)) return false;
    const { columns, rows, cellsPerUnit } = this;
    const column = x * cellsPerUnit + columns / 2;
    const row = y * cellsPerUnit + rows / 2;
    const reach = Math.max(0, radius * cellsPerUnit - (subtree.hasOverdraw ? OVERDRAW_RIM_CELLS : RIM_CELLS));
    this.column = column;
    this.row = row;
    this.reach = reach;
    this.windowBits = windowBitsAt(pathFraction);
    // At this level the circle meets at most three blocks each way.
    const level = Math.min(this.levels.length - 1, 32 - Math.clz32(Math.min(reach, columns + rows)));
    return this.areOpaque(
      level,
      Math.min(columns, Math.max(0, column - reach)) >> level,
      Math.min(rows, Math.max(0, row - reach)) >> level,
      Math.min(columns, Math.max(0, column + reach)) >> level,
      Math.min(rows, Math.max(0, row + reach)) >> level,
    );
  }

  /** Whether some blocks of one level are opaque wherever the circle meets them. */
  private areOpaque(level: number, left: number, bottom: number, right: number, top: number): boolean {
    const { column, row, reach, columns, rows } = this;
    const blocks = this.levels[level];
    const opaque = this.windowBits + (level === 0 ? this.opaqueInk : QUARTERS);
    for (let r = bottom; r <= top; r++) {
      for (let c = left; c <= right; c++) {
        // The outermost cells lie in the margin, where they may never be inked.
        const fromColumn = Math.max(1, c << level);
        const toColumn = Math.min(columns - 1, (c + 1) << level);
        const fromRow = Math.max(1, r << level);
        const toRow = Math.min(rows - 1, (r + 1) << level);
        if (fromColumn >= toColumn || fromRow >= toRow) continue;
        if (blocks[r * ((columns >> level) + 1) + c] === opaque) continue;
        const gapX = Math.max(0, fromColumn - column, column - toColumn);
        const gapY = Math.max(0, fromRow - row, row - toRow);
        if (gapX * gapX + gapY * gapY > reach * reach) continue;
        if (level === 0 || !this.areOpaque(level - 1, 2 * c, 2 * r, 2 * c + 1, 2 * r + 1)) return false;
      }
    }
    return true;
  }
}

function windowBitsAt(pathFraction: number): number {
  return Math.floor(pathFraction / COVER_WINDOW) << INK_BITS;
}
