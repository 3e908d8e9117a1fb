import type { Gradient } from '../paint/gradient.ts';
import type { Painter } from '../paint/painter.ts';
import { colorOf, widthOf } from '../view/line-style.ts';
import type { PixelGrid } from '../view/viewport.ts';
import { WIDTH_RANGE_CSS_PX } from '../view/widths.ts';
import { type Channels, COLORED, type Field, type PxBox, SHADED } from './field.ts';

/** A tile serves copies of all shades, so where widths follow the shade it takes those of this one. */
export const MIDDLE_SHADE = 0.5;

/** A field, and where it lies in the picture. A tile lies nowhere. */
export interface Target {
  field: Field;
  texelsPerPx: number;
  box: PxBox | null;
}

/** A painter on one grid: the widths and colours with which lines are summed. */
export class Pen {
  /** As the painter's table, from 0 to 1. */
  readonly colors: Float32Array;
  /** In the grid's pixels. A paint by position colours the finished sum. */
  readonly gradient: Gradient | null;
  readonly pictureChannels: Channels;
  /** A tile keeps shades, so that each copy gets its own colours. An index paint gives all copies the same. */
  readonly tileChannels: Channels;
  readonly isWidthFixed: boolean;
  private readonly pxPerWidth: number;
  private readonly widthTerms: number[];
  private lastStyle = -1;
  // Fractions, so that these hold doubles from the start.
  private lastFactor = 0.5;
  private lastSetPx = 0.5;

  constructor(
    readonly painter: Painter,
    readonly grid: PixelGrid,
  ) {
    const widthUnit = painter.space?.widthUnit ?? null;
    this.colors = new Float32Array(painter.table).map((byte) => byte / 255);
    this.gradient = painter.gradientOn(grid);
    this.pictureChannels = this.gradient ? SHADED : COLORED;
    this.tileChannels = painter.style.paint === 'index' ? COLORED : SHADED;
    this.isWidthFixed = painter.style.width.mode === 'fixed';
    this.pxPerWidth = widthUnit === null ? grid.pxPerCssPx : widthUnit * grid.pxPerUnit;
    this.widthTerms = painter.widthTerms(this.pxPerWidth);
  }

  widthPxOf(style: number, shade: number, lengthPx: number): number {
    if (style !== this.lastStyle) {
      this.lastStyle = style;
      this.lastFactor = widthOf(style, 1, 0);
      this.lastSetPx = widthOf(style, 0, this.pxPerWidth);
    }
    const terms = this.widthTerms;
    return this.clamped(
      this.lastSetPx + this.lastFactor * (terms[0] + terms[1] * shade + terms[2] * lengthPx),
    );
  }

  /** No line with these widths and of up to this length is wider. */
  widestPx({ factor, cssPx } = this.painter.widest, longestPx = 0): number {
    const [constantPx, , perLength] = this.widthTerms;
    return this.clamped(Math.max(cssPx * this.pxPerWidth, factor * (constantPx + perLength * longestPx)));
  }

  /** The shade that a line's width follows, at a texel of a target. */
  widthShadeAt({ box }: Target, style: number, shade: number, x: number, y: number): number {
    if (this.tileChannels === COLORED) return this.painter.shadeOf(style, 0);
    if (!box) return MIDDLE_SHADE;
    return this.gradient?.shadeAt(box.leftPx + x, box.bottomPx + y) ?? shade;
  }

  /** Gives the field the colour of the lines that come next, and returns their opacity. */
  dip(field: Field, style: number, shade: number): number {
    if (field.channels === COLORED) {
      const entry = 4 * (this.tileChannels === COLORED ? colorOf(style) : this.painter.entryOf(style, shade));
      for (let channel = 0; channel < 3; channel++) field.color[channel] = this.colors[entry + channel];
      return this.colors[entry + 3];
    }
    field.color[0] = shade;
    return 1;
  }

  /** Adds `inkPx` of line between two points of a target's texels, and returns the texels visited. */
  draw(
    target: Target,
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    style: number,
    shade: number,
    lengthPx: number,
    inkPx: number,
  ): number {
    const { field, texelsPerPx } = target;
    const widthShade = this.isWidthFixed
      ? 0
      : this.widthShadeAt(target, style, shade, (x0 + x1) / 2, (y0 + y1) / 2);
    const widthPx = this.widthPxOf(style, widthShade, lengthPx);
    const ink = inkPx * widthPx * texelsPerPx * texelsPerPx * this.dip(field, style, shade);
    // A line that is finer than a pixel would fall between the samples that are taken of a tile.
    return field.addLine(x0, y0, x1, y1, Math.max(1, widthPx) * texelsPerPx, ink);
  }

  /** Adds the mark that the pen leaves in one place, `weight` times over. */
  drawDot(target: Target, x: number, y: number, style: number, shade: number, weight: number): number {
    const widthPx = this.widthPxOf(style, this.widthShadeAt(target, style, shade, x, y), 0);
    return this.draw(target, x, y, x, y, style, shade, 0, widthPx * weight);
  }

  private clamped(widthPx: number): number {
    const { pxPerCssPx } = this.grid;
    return Math.max(
      WIDTH_RANGE_CSS_PX.least * pxPerCssPx,
      Math.min(WIDTH_RANGE_CSS_PX.most * pxPerCssPx, widthPx),
    );
  }
}
