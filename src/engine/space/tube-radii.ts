import type { SpaceSettings, Style } from '../../language/system.ts';
import { BY_COLOR_CSS_PX } from '../view/widths.ts';

/** How far tubes reach from their axes in the world. Without a `width unit`, that is not at all. */
export class TubeRadii {
  private readonly perSetWidth: number = 0;
  private readonly plain: number = 0;
  private readonly plainPerLength: number = 0;

  constructor({ widthUnit }: SpaceSettings, { width }: Style) {
    if (widthUnit === null) return;
    this.perSetWidth = widthUnit / 2;
    if (width.mode === 'proportional') this.plainPerLength = width.share / 2;
    else this.plain = (width.mode === 'fixed' ? width.cssPx : BY_COLOR_CSS_PX.first) * this.perSetWidth;
  }

  /** The greater of the radii for a factor on the `width` setting, and for a width that a command has set. */
  of(factor: number, setWidth: number, length: number): number {
    return Math.max(factor * (this.plain + this.plainPerLength * length), setWidth * this.perSetWidth, 0);
  }
}
