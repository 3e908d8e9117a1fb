import type { Paint } from '../../language/system.ts';
import { rebased } from '../view/anchor.ts';
import { type Bounds, centerOf, extentOf } from '../view/bounds.ts';
import type { PixelGrid } from '../view/viewport.ts';

/** A line that fits in a square this large may have the colour of its middle all over. */
export const LARGEST_FLAT_PX = 8;
/** A stretched gradient spans this, about the centre. It is no share of the grid, which may reach past the view. */
const STRETCHED_CSS_PX = 900;

/** A paint that follows position. A place has the shade u + v, or for a radial paint the length of (u, v). */
export class Gradient {
  /** Laid over a box. Null for a paint that gives each line one colour. */
  static for(paint: Paint, bounds: Bounds): Gradient | null {
    const { minX, minY, maxX, maxY } = bounds;
    const per = (size: number): number => 1 / (size || Infinity);
    const from = ([x, y]: number[], perX: number, perY: number): Gradient =>
      new Gradient(paint, perX, perY, -x * perX, -y * perY);
    if (paint === 'vertical') return from([minX, minY], 0, per(maxY - minY));
    if (paint === 'horizontal') return from([minX, minY], per(maxX - minX), 0);
    const perRadius = per(extentOf(bounds) / 2);
    return paint === 'radial' ? from(centerOf(bounds), perRadius, perRadius) : null;
  }

  private constructor(
    private readonly paint: Paint,
    readonly uPerX: number,
    readonly vPerY: number,
    readonly uAtZero: number,
    readonly vAtZero: number,
  ) {}

  /** A world gradient in a grid's pixels, counted from its bottom left, and stretched by a share from 0 to 1. */
  inPixelsOf(grid: PixelGrid, stretch: number): Gradient {
    const { centerX, centerY, pxPerUnit, widthPx, heightPx, pxPerCssPx } = rebased(grid, undefined);
    const [x, y, half] = [widthPx / 2, heightPx / 2, (STRETCHED_CSS_PX * pxPerCssPx) / 2];
    const near =
      Gradient.for(this.paint, { minX: x - half, minY: y - half, maxX: x + half, maxY: y + half }) ?? this;
    const mixed = (far: number, close: number): number => far + (close - far) * stretch;
    return new Gradient(
      this.paint,
      mixed(this.uPerX / pxPerUnit, near.uPerX),
      mixed(this.vPerY / pxPerUnit, near.vPerY),
      mixed(this.uAtZero + (centerX - x / pxPerUnit) * this.uPerX, near.uAtZero),
      mixed(this.vAtZero + (centerY - y / pxPerUnit) * this.vPerY, near.vAtZero),
    );
  }

  /** From 0 to 1. */
  shadeAt(x: number, y: number): number {
    const u = this.uAtZero + x * this.uPerX;
    const v = this.vAtZero + y * this.vPerY;
    return Math.max(0, Math.min(1, this.paint === 'radial' ? Math.sqrt(u * u + v * v) : u + v));
  }

  /** The most that the shade can change along a line. */
  changeOver(dx: number, dy: number): number {
    const u = dx * this.uPerX;
    const v = dy * this.vPerY;
    return Math.sqrt(u * u + v * v);
  }
}
