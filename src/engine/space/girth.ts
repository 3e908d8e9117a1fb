import type { SpaceSettings, Style } from '../../language/system.ts';
import { plainWidthOf } from './shading.ts';

/** How far tubes reach from their axes in the world. Without a `width unit`, that is not at all. */
export class TubeRadii {
  private readonly perSetWidth: number = 0;
  private readonly plain: number = 0;
  private readonly plainPerLength: number = 0;

  constructor({ widthUnit }: SpaceSettings, style: Style) {
    if (widthUnit === null) return;
    this.perSetWidth = widthUnit / 2;
    if (style.width.mode === 'proportional') this.plainPerLength = plainWidthOf(style, 0, 1) / 2;
    else this.plain = plainWidthOf(style, 0, 0) * this.perSetWidth;
  }

  /** The greater of the radii for a factor on the `width` setting, and for a width that a command has set. */
  of(factor: number, setWidth: number, length: number): number {
    return Math.max(factor * (this.plain + this.plainPerLength * length), setWidth * this.perSetWidth, 0);
  }
}
