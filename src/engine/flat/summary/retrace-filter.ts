import { cellsOf, type Viewport } from '../../view/viewport.ts';
import { AT_A, AT_B, AT_X, AT_Y, type Summary } from './summary.ts';

/** A subtree is left out only in favour of one this near on the path, so later colours still come out on top. */
const RETRACE_WINDOW = 1 / 16;

/** Finds subtrees that fall on a copy of themselves, in figures where size alone never ends the recursion. */
export class RetraceFilter {
  private readonly cellsPerUnit: number;
  /** Hashes of subtrees already drawn. One that is pushed out is merely drawn again. */
  private readonly drawn: Int32Array;

  constructor(viewport: Viewport) {
    const [columns, rows] = cellsOf(viewport);
    this.cellsPerUnit = viewport.pxPerUnit / viewport.cellPx;
    this.drawn = new Int32Array(2 ** Math.min(20, Math.ceil(Math.log2(columns * rows)) + 3));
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
}

/** Folds a whole number of up to 53 bits into a hash. */
function mix(hash: number, value: number): number {
  const low = Math.imul(Math.imul(hash, 0x01000193) ^ (value | 0), 0x85ebca6b);
  const high = Math.imul((low ^ (low >>> 15)) + ((value / 2 ** 32) | 0), 0xc2b2ae35);
  return high ^ (high >>> 16);
}
