import type { Chunk } from '../../engine/view/chunk.ts';
import { clipLine } from '../../engine/view/clip.ts';
import type { Framing } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { Stroke } from '../measured/stroke.ts';
import type { PathSet } from './svg-path-set.ts';

/** Where colour follows position, a line is cut into pieces of one colour: this many across the whole gradient. */
const GRADIENT_PIECES = 64;
/** Keeps a figure of many long lines from swelling its file. */
const MOST_CUTS = 1_000_000;

/** The picture in whose pixels lines are measured, and the grid on which they are written. */
export interface Sheet {
  framing: Framing;
  gridPerPx: number;
  /** Absent when every segment is written. */
  cellPx?: number;
}

/** Hands each line to the path of its colour and width. */
export class LineWriter {
  private readonly stroke: Stroke;
  /** The part of the line that is on the sheet, in grid units from the centre. */
  private readonly ends = new Float64Array(4);
  private readonly halfWidth: number;
  private readonly halfHeight: number;
  private cutsLeft: number;

  constructor(
    measured: MeasuredFigure,
    private readonly sheet: Sheet,
    private readonly paths: PathSet,
  ) {
    this.stroke = new Stroke(measured, sheet.framing);
    this.halfWidth = (sheet.framing.widthPx * sheet.gridPerPx) / 2;
    this.halfHeight = (sheet.framing.heightPx * sheet.gridPerPx) / 2;
    // The round ends of pieces overlap, which would show as beads in a colour that is not opaque.
    this.cutsLeft = measured.painter.style.colors.every(([, , , alpha]) => alpha === 1) ? MOST_CUTS : 0;
  }

  write(chunk: Chunk): void {
    const { stroke, ends, halfWidth, halfHeight } = this;
    const { gridPerPx } = this.sheet;
    for (let line = 0; line < chunk.count; line++) {
      stroke.read(chunk, line);
      const width = stroke.widthPx * gridPerPx;
      ends[0] = stroke.x0 * gridPerPx - halfWidth;
      ends[1] = stroke.y0 * gridPerPx - halfHeight;
      ends[2] = stroke.x1 * gridPerPx - halfWidth;
      ends[3] = stroke.y1 * gridPerPx - halfHeight;
      // A plotter knows nothing of the page's edge, so lines are cut just outside it.
      if (!clipLine(ends, 0, halfWidth + width / 2, halfHeight + width / 2)) continue;
      if (stroke.isGraded && stroke.inkPx === 0 && this.cutsLeft > 0) this.writeInPieces(width);
      else this.writeWhole(width);
    }
  }

  private writeWhole(width: number): void {
    const { stroke, ends, halfWidth, halfHeight } = this;
    const { gridPerPx, cellPx = 0 } = this.sheet;
    const path = this.paths.pathFor(stroke.entry, width);
    const middleX = (ends[0] + ends[2]) / 2 + halfWidth;
    const middleY = (ends[1] + ends[3]) / 2 + halfHeight;
    if (stroke.inkPx > 0 && path.isNear(middleX, middleY, 1.5 * cellPx * gridPerPx)) {
      // Merged lines in neighbouring cells are joined, or the pen would be lifted for every dot.
      path.lineTo(middleX, middleY);
    } else {
      path.moveTo(ends[0] + halfWidth, ends[1] + halfHeight);
      path.lineTo(ends[2] + halfWidth, ends[3] + halfHeight);
    }
  }

  private writeInPieces(width: number): void {
    const { stroke, ends } = this;
    const { gridPerPx } = this.sheet;
    const [x, y] = [ends[0] + this.halfWidth, ends[1] + this.halfHeight];
    const [dx, dy] = [ends[2] - ends[0], ends[3] - ends[1]];
    const pieces = Math.max(
      1,
      Math.ceil(stroke.shadeChangeOver(dx / gridPerPx, dy / gridPerPx) * GRADIENT_PIECES),
    );
    this.cutsLeft -= pieces - 1;
    for (let piece = 0; piece < pieces; piece++) {
      const [from, middle, to] = [piece / pieces, (piece + 0.5) / pieces, (piece + 1) / pieces];
      const entry = stroke.entryAt((x + dx * middle) / gridPerPx, (y + dy * middle) / gridPerPx);
      const path = this.paths.pathFor(entry, width);
      path.moveTo(x + dx * from, y + dy * from);
      path.lineTo(x + dx * to, y + dy * to);
    }
  }
}
