import type { Paint } from '../../../language/system.ts';
import type { Measure } from '../../measure.ts';
import { Gradient } from '../../paint/gradient.ts';
import { branchOf, DEEPEST_BRANCH, widthOf, withWidth } from '../../view/line-style.ts';
import { BY_COLOR_CSS_PX } from '../../view/widths.ts';

/** Neighbouring steps differ in width by a fifth of a pixel. */
const SHADE_STEPS = 21;

/**
 * Under `width: by-color` a line's width follows its shade, so copies of a subtree differ after all.
 * Each then gets the tile of its own step of shade, whose lines have their widths written into them.
 */
export class TileWidths {
  private readonly gradient: Gradient | null;
  private readonly shadePerBranch: number;

  constructor(
    private readonly paint: Paint,
    { bounds, deepestBranch }: Measure,
  ) {
    this.gradient = bounds && Gradient.for(paint, bounds);
    this.shadePerBranch = paint === 'branch' ? 1 / Math.max(1, Math.min(DEEPEST_BRANCH, deepestBranch)) : 0;
  }

  /** Of a copy that lies at this place in the world and on the path. */
  shadeAt(x: number, y: number, pathFraction: number): number {
    const shade = this.gradient?.shadeAt(x, y) ?? (this.paint === 'path' ? pathFraction : 0);
    return Math.round(shade * SHADE_STEPS) / SHADE_STEPS;
  }

  deeperBy(shade: number, branches: number): number {
    return Math.min(1, shade + branches * this.shadePerBranch);
  }

  styleIn(tileShade: number, style: number): number {
    const { first, last } = BY_COLOR_CSS_PX;
    return withWidth(
      style,
      widthOf(style, first + (last - first) * this.deeperBy(tileShade, branchOf(style)), 1),
    );
  }
}
