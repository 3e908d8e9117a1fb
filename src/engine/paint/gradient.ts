import type { Paint } from '../../language/system.ts';
import { type Bounds, centerOf, extentOf } from '../flat/geometry/bounds.ts';

/** A line that fits in a square this large may have the colour of its middle all over. */
export const LARGEST_FLAT_PX = 8;

/** A paint that follows position, laid over the box of a drawing. Places are in world units. */
export class Gradient {
  /** Null for a paint that gives each line one colour. */
  static for(paint: Paint, bounds: Bounds): Gradient | null {
    const { minX, minY, maxX, maxY } = bounds;
    const per = (size: number): number => 1 / (size || Infinity);
    if (paint === 'vertical') return new Gradient(minX, minY, 0, per(maxY - minY), false);
    if (paint === 'horizontal') return new Gradient(minX, minY, per(maxX - minX), 0, false);
    const perRadius = per(extentOf(bounds) / 2);
    return paint === 'radial' ? new Gradient(...centerOf(bounds), perRadius, perRadius, true) : null;
  }

  private constructor(
    private readonly zeroX: number,
    private readonly zeroY: number,
    private readonly shadePerX: number,
    private readonly shadePerY: number,
    private readonly radial: boolean,
  ) {}

  /** From 0 to 1. */
  shadeAt(x: number, y: number): number {
    const u = (x - this.zeroX) * this.shadePerX;
    const v = (y - this.zeroY) * this.shadePerY;
    return Math.max(0, Math.min(1, this.radial ? Math.sqrt(u * u + v * v) : u + v));
  }

  /** The most that the shade can change along a line. */
  changeOver(dx: number, dy: number): number {
    const u = dx * this.shadePerX;
    const v = dy * this.shadePerY;
    return Math.sqrt(u * u + v * v);
  }
}
