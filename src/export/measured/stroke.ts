import { type Gradient, LARGEST_FLAT_PX } from '../../engine/paint/gradient.ts';
import type { Painter } from '../../engine/paint/painter.ts';
import { rebased } from '../../engine/view/anchor.ts';
import { type Chunk, positionAt, styleAt } from '../../engine/view/chunk.ts';
import { inkOf, PLAIN_STYLE } from '../../engine/view/line-style.ts';
import { stretchesPath } from '../../engine/view/stretch.ts';
import type { Framing } from './framing.ts';
import type { MeasuredFigure } from './measured-figure.ts';

/** One line after another as it is painted, in pixels from the picture's top left corner. */
export class Stroke {
  x0 = 0;
  y0 = 0;
  x1 = 0;
  y1 = 0;
  lengthPx = 0;
  widthPx = 0;
  /** The length of all that the line stands in for, or 0 if it is a true segment. */
  inkPx = 0;
  /** Its colour's place in the painter's table. */
  entry = 0;
  private readonly painter: Painter;
  private readonly framing: Framing;
  private readonly gradient: Gradient | null;
  /** The framing as measured from the anchor of the chunk that was last read. */
  private inChunk: Framing;
  private readonly pathLength: number;

  constructor({ painter, segments }: MeasuredFigure, framing: Framing) {
    this.painter = painter;
    this.framing = this.inChunk = framing;
    this.gradient = painter.gradientOn(framing);
    this.pathLength = stretchesPath(painter.style, framing) ? 1 : segments;
  }

  read(chunk: Chunk, line: number): this {
    const { painter } = this;
    if (chunk.anchor !== this.inChunk.anchor)
      this.inChunk = { ...rebased(this.framing, chunk.anchor), anchor: chunk.anchor };
    const { centerX, centerY, pxPerUnit, widthPx, heightPx, pxPerCssPx } = this.inChunk;
    const { points, originX, originY, unit } = chunk;
    const at = line * chunk.stride;
    const scale = unit * pxPerUnit;
    // The origins are subtracted first, so that a deep view keeps the precision of its points.
    const left = (originX - centerX) * pxPerUnit + widthPx / 2;
    const top = (centerY - originY) * pxPerUnit + heightPx / 2;
    this.x0 = left + points[at] * scale;
    this.y0 = top - points[at + 1] * scale;
    this.x1 = left + points[at + 2] * scale;
    this.y1 = top - points[at + 3] * scale;
    const dx = this.x1 - this.x0;
    const dy = this.y1 - this.y0;
    this.lengthPx = Math.sqrt(dx * dx + dy * dy);

    const style = styleAt(chunk, line);
    const shade = this.gradient
      ? this.gradient.shadeAt((this.x0 + this.x1) / 2, heightPx - (this.y0 + this.y1) / 2)
      : painter.shadeOf(style, positionAt(chunk, line) / this.pathLength);
    this.entry = painter.entryOf(style, shade);
    this.widthPx = painter.widthPxOf(style, shade, this.lengthPx, pxPerCssPx);
    this.inkPx = inkOf(style) * scale;
    return this;
  }

  /** Whether its colour changes visibly from one pixel to another, so that `entry` is only that of its middle. */
  get isGraded(): boolean {
    return this.gradient !== null && this.lengthPx + this.widthPx + 1 > LARGEST_FLAT_PX;
  }

  /** The most that the place among the colours, which runs from 0 to 1, changes over an offset in the picture. */
  shadeChangeOver(dxPx: number, dyPx: number): number {
    return this.gradient?.changeOver(dxPx, dyPx) ?? 0;
  }

  /** The entry of the painter's table at a place in the picture, under a paint that follows position. */
  entryAt(xPx: number, yPx: number): number {
    return this.painter.entryOf(PLAIN_STYLE, this.gradient?.shadeAt(xPx, this.framing.heightPx - yPx) ?? 0);
  }

  /** Keeps the part between two shares of the line's length. */
  cut(from: number, to: number): this {
    const { x0, y0, x1, y1 } = this;
    this.x0 = x0 + (x1 - x0) * from;
    this.y0 = y0 + (y1 - y0) * from;
    this.x1 = x0 + (x1 - x0) * to;
    this.y1 = y0 + (y1 - y0) * to;
    this.lengthPx *= to - from;
    this.inkPx *= to - from;
    return this;
  }
}
