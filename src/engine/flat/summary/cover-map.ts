import { cellsOf, type Viewport } from '../geometry/viewport.ts';

/** Only ink this near on the path counts as cover, so later colours still come out on top. */
const COVER_WINDOW = 1 / 64;

const INK_PER_CELL_WIDTH = 16;
/** A cell is solid once its lines, laid side by side, would fill it this many times. */
const SOLID_LAYERS = 2.2;
const INK_BITS = 8;
/** Cells along each side of a block, which is solid when all its cells are. */
const BLOCK = 8;
const BLOCK_COUNT_BITS = 7;
/** A subtree is checked against cells up to this radius in cells, and then against blocks. */
const LARGEST_CHECKED = 6;

/**
 * Remembers which cells of a view are solid with ink, so that a plant's hidden branches need not be
 * visited. Places are world offsets from the viewport's centre.
 */
export class CoverMap {
  private readonly solidInk: number;
  private readonly cellsPerUnit: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly blockColumns: number;
  /** Each holds a window of the path in its high bits, and the ink or solid cells of that window below. */
  private readonly cells: Uint16Array;
  private readonly blocks: Uint16Array;

  constructor(viewport: Viewport) {
    [this.columns, this.rows] = cellsOf(viewport);
    this.cellsPerUnit = viewport.pxPerUnit / viewport.cellPx;
    this.blockColumns = Math.ceil(this.columns / BLOCK);
    const solidInk = (INK_PER_CELL_WIDTH * SOLID_LAYERS * viewport.cellPx) / viewport.linePx;
    this.solidInk = Math.min(2 ** INK_BITS - 1, Math.ceil(Math.max(2 * INK_PER_CELL_WIDTH, solidInk)));
    this.cells = new Uint16Array(this.columns * this.rows);
    this.blocks = new Uint16Array(this.blockColumns * Math.ceil(this.rows / BLOCK));
  }

  /** Notes a line that is about a cell long. */
  addInk(x: number, y: number, ink: number, pathFraction: number): void {
    const { cells, blocks, columns, cellsPerUnit } = this;
    const column = Math.floor(x * cellsPerUnit + columns / 2);
    const row = Math.floor(y * cellsPerUnit + this.rows / 2);
    if (column < 0 || column >= columns || row < 0 || row >= this.rows) return;
    const window = Math.floor(pathFraction / COVER_WINDOW);
    const cell = row * columns + column;
    const before = Math.max(0, cells[cell] - (window << INK_BITS));
    const after = Math.min(this.solidInk, before + Math.round(ink * cellsPerUnit * INK_PER_CELL_WIDTH));
    cells[cell] = (window << INK_BITS) + after;
    if (before === this.solidInk || after < this.solidInk) return;
    const block = ((row / BLOCK) | 0) * this.blockColumns + ((column / BLOCK) | 0);
    blocks[block] = Math.max(blocks[block], window << BLOCK_COUNT_BITS) + 1;
  }

  /** Whether all of a circle that lies in view is solid already. */
  isCovered(x: number, y: number, radius: number, pathFraction: number): boolean {
    const cellRadius = radius * this.cellsPerUnit;
    if (cellRadius > LARGEST_CHECKED * BLOCK) return false;
    const fine = cellRadius <= LARGEST_CHECKED;
    const window = Math.floor(pathFraction / COVER_WINDOW);
    const grid = fine ? this.cells : this.blocks;
    const solid = fine ? (window << INK_BITS) + this.solidInk : (window << BLOCK_COUNT_BITS) + BLOCK * BLOCK;
    const perCell = fine ? 1 : 1 / BLOCK;
    const columns = fine ? this.columns : this.blockColumns;
    const column = (x * this.cellsPerUnit + this.columns / 2) * perCell;
    const row = (y * this.cellsPerUnit + this.rows / 2) * perCell;
    // Only the middle of a line puts ink in a cell, and no line has its middle on the rim.
    const reach = Math.max(0, cellRadius - 0.5) * perCell;
    const firstColumn = Math.max(0, Math.floor(column - reach));
    const lastColumn = Math.min(columns - 1, Math.floor(column + reach));
    const lastRow = Math.min(grid.length / columns - 1, Math.floor(row + reach));
    for (let r = Math.max(0, Math.floor(row - reach)); r <= lastRow; r++) {
      for (let c = firstColumn; c <= lastColumn; c++) if (grid[r * columns + c] !== solid) return false;
    }
    return true;
  }
}
