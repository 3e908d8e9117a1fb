import { cellsOf, type Viewport } from '../geometry/viewport.ts';
import { AT_A, AT_B, AT_X, AT_Y, type Summary } from './summary.ts';

// Lines are left out only in favour of others this near on the path, so later colours still come out on top.
const RETRACE_WINDOW = 1 / 16;
const COVER_WINDOW = 1 / 64;

const INK_PER_CELL_WIDTH = 64;
/** A cell is solid once it holds this much ink. */
const SOLID_INK = 3 * INK_PER_CELL_WIDTH;
const INK_BITS = 8;
/** Cells along each side of a block, which is solid when all its cells are. */
const BLOCK = 8;
const BLOCK_COUNT_BITS = 7;
/** A subtree is checked against cells up to this radius in cells, and then against blocks. */
const LARGEST_CHECKED = 6;

/**
 * Tells which subtrees would add nothing to a view, in figures that pile up so thickly that size alone
 * never ends the descent. Places are world offsets from the viewport's centre.
 */
export class PileFilter {
  private readonly cellsPerUnit: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly blockColumns: number;
  /** Hashes of subtrees already drawn. One that is pushed out is merely drawn again. */
  private readonly drawn: Int32Array;
  /** Each holds a window of the path in its high bits, and the ink or solid cells of that window below. */
  private readonly cells: Uint16Array;
  private readonly blocks: Uint16Array;

  constructor(viewport: Viewport) {
    [this.columns, this.rows] = cellsOf(viewport);
    this.cellsPerUnit = viewport.pxPerUnit / viewport.cellPx;
    this.blockColumns = Math.ceil(this.columns / BLOCK);
    this.drawn = new Int32Array(2 ** Math.min(20, Math.ceil(Math.log2(this.columns * this.rows)) + 3));
    this.cells = new Uint16Array(this.columns * this.rows);
    this.blocks = new Uint16Array(this.blockColumns * Math.ceil(this.rows / BLOCK));
  }

  /** Notes a subtree, and tells whether the same one already lies within half a cell of there. */
  wasDrawn(subtree: Summary, placements: Float64Array, at: number, pathFraction: number): boolean {
    const grid = 2 * this.cellsPerUnit;
    const rimGrid = grid * (subtree.radius + Math.abs(subtree.centerX) + Math.abs(subtree.centerY));
    let hash = mix(subtree.id, Math.floor(pathFraction / RETRACE_WINDOW));
    hash = mix(hash, Math.round(placements[at + AT_X] * grid));
    hash = mix(hash, Math.round(placements[at + AT_Y] * grid));
    hash = mix(hash, Math.round(placements[at + AT_A] * rimGrid));
    const last = Math.round(placements[at + AT_B] * rimGrid);
    const slot = mix(hash, last) & (this.drawn.length - 1);
    const mark = mix(~hash, last) | 1;
    if (this.drawn[slot] === mark) return true;
    this.drawn[slot] = mark;
    return false;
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
    const after = Math.min(SOLID_INK, before + Math.round(ink * cellsPerUnit * INK_PER_CELL_WIDTH));
    cells[cell] = (window << INK_BITS) + after;
    if (before === SOLID_INK || after < SOLID_INK) return;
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
    const solid = fine ? (window << INK_BITS) + SOLID_INK : (window << BLOCK_COUNT_BITS) + BLOCK * BLOCK;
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

/** Folds a whole number of up to 53 bits into a hash. */
function mix(hash: number, value: number): number {
  const low = Math.imul(Math.imul(hash, 0x01000193) ^ (value | 0), 0x85ebca6b);
  const high = Math.imul((low ^ (low >>> 15)) + ((value / 2 ** 32) | 0), 0xc2b2ae35);
  return high ^ (high >>> 16);
}
