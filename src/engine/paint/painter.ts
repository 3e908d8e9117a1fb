// How a line gets its colour, width and opacity. The shaders follow the same model on the GPU.

import type { Paint, Style, System } from '../../language/system.ts';
import type { Grammar } from '../../language/system-facts.ts';
import type { Measure } from '../measure.ts';
import { type GrammarTraits, traitsOf } from '../traits.ts';
import type { Bounds } from '../view/bounds.ts';
import { branchOf, colorOf, DEEPEST_BRANCH, PLAIN_STYLE, widthOf } from '../view/line-style.ts';
import { cellPxFor, type PixelGrid, SOFT_EDGE_PX, type Viewport } from '../view/viewport.ts';
import { BY_COLOR_CSS_PX, PLAIN_WIDTHS, WIDTH_RANGE_CSS_PX, type Widths } from '../view/widths.ts';
import { colorTable, TABLE_SIZE } from './color-table.ts';
import { Gradient } from './gradient.ts';
import { ALWAYS_STRETCHED, canStretch } from './stretch-share.ts';

const EVERYWHERE: Bounds = { minX: -1, minY: -1, maxX: 1, maxY: 1 };

type PaintedSystem = Grammar & { style: Style; turtle: { colorCount: number }; space?: System['space'] };
type PaintedMeasure = Pick<Measure, 'bounds' | 'deepestBranch'> & Partial<Pick<Measure, 'widest' | 'space'>>;

/** Pieces of a wider line would crowd an atlas. */
const WIDEST_CUT_CSS_PX = 32;

/** A system's style, applied to a drawing of a known size. */
export class Painter {
  readonly style: Style;
  readonly table: Uint8ClampedArray<ArrayBuffer>;
  /** In world units. Set for `vertical`, `horizontal` and `radial` paints, whose colour changes along a line. */
  readonly gradient: Gradient | null;
  readonly deepestBranch: number;
  readonly widest: Widths;
  readonly space: System['space'];
  /** The outermost points of a figure in space, between which haze thickens. */
  readonly extremes: number[];
  private readonly traits: GrammarTraits;

  constructor(system: PaintedSystem, measure: PaintedMeasure) {
    this.style = system.style;
    this.table = colorTable(system.style, system.turtle.colorCount);
    this.gradient = Gradient.for(system.style.paint, measure.bounds ?? EVERYWHERE);
    this.deepestBranch = Math.max(1, Math.min(DEEPEST_BRANCH, measure.deepestBranch));
    this.widest = measure.widest ?? PLAIN_WIDTHS;
    this.space = system.space ?? null;
    this.extremes = measure.space?.extremes ?? [];
    this.traits = traitsOf(system);
  }

  /** The paint, if widths follow its shades and those differ between the copies of a subtree. */
  get widthPaint(): Paint | undefined {
    const { width, paint } = this.style;
    return width.mode === 'by-color' && paint !== 'index' ? paint : undefined;
  }

  get isOpaque(): boolean {
    return [...this.style.colors, ...this.style.namedColors].every(([, , , alpha]) => alpha === 1);
  }

  /** Whether a line looks the same as a row of overlapping pieces, each of which fits a tile. */
  get mayCutLines(): boolean {
    return this.isOpaque && this.style.width.mode !== 'proportional' && this.widestPx(1) <= WIDEST_CUT_CSS_PX;
  }

  /** The gradient in a grid's pixels, counted from its bottom left. */
  gradientOn(grid: PixelGrid): Gradient | null {
    const { stretch = 0 } = grid;
    const isStretched = stretch !== ALWAYS_STRETCHED && canStretch(this.style);
    return this.gradient?.inPixelsOf(grid, isStretched ? stretch : 0) ?? null;
  }

  /** Where a line stands among the colours, from 0 to 1, under a paint that does not follow position. */
  shadeOf(lineStyle: number, pathFraction: number): number {
    const { paint, colors } = this.style;
    switch (paint) {
      case 'branch':
        return clampShade(branchOf(lineStyle) / this.deepestBranch);
      case 'index':
        return (colorOf(lineStyle) % colors.length) / Math.max(1, colors.length - 1);
      default:
        return clampShade(pathFraction);
    }
  }

  /** The line's entry in `table`. */
  entryOf(lineStyle: number, shade: number): number {
    return this.style.paint === 'index' ? colorOf(lineStyle) : Math.round(shade * (TABLE_SIZE - 1));
  }

  widthPxOf(lineStyle: number, shade: number, lengthPx: number, pxPerCssPx: number): number {
    const { least, most } = WIDTH_RANGE_CSS_PX;
    const widthPx = widthOf(lineStyle, this.baseWidthPx(shade, lengthPx, pxPerCssPx), pxPerCssPx);
    return Math.max(least * pxPerCssPx, Math.min(most * pxPerCssPx, widthPx));
  }

  /** The width of the widest line, as far as it does not follow the line's length. */
  widestPx(pxPerCssPx: number, { factor, cssPx } = this.widest): number {
    const widestPx = Math.max(this.baseWidthPx(0, 0, pxPerCssPx) * factor, cssPx * pxPerCssPx);
    return Math.min(widestPx, WIDTH_RANGE_CSS_PX.most * pxPerCssPx);
  }

  /** The part of a viewport that depends on how wide the lines are: by default all those of the figure. */
  viewportDetail(
    pxPerCssPx: number,
    widest = this.widest,
  ): Pick<Viewport, 'marginPx' | 'widthPerLength' | 'linePx' | 'leastInkPx' | 'cellPx'> {
    return {
      marginPx: this.widestPx(pxPerCssPx, widest) / 2 + SOFT_EDGE_PX,
      widthPerLength: this.style.width.mode === 'proportional' ? this.style.width.share * widest.factor : 0,
      linePx: this.widthPxOf(PLAIN_STYLE, 1, 0, pxPerCssPx),
      // A segment between two moves is drawn as a whole dot, however short it is.
      leastInkPx: this.traits.liftsPen ? 1.5 : 0,
      cellPx: cellPxFor(this.traits.ops.has('setWidth') ? 0 : this.baseWidthPx(1, 0, pxPerCssPx)),
    };
  }

  /** All that a viewport holds besides its place, and for a figure in space how thick its tubes are. */
  viewportOn({ pxPerCssPx, ...grid }: PixelGrid): Viewport {
    const detail = this.viewportDetail(pxPerCssPx);
    if (!this.space) return { ...grid, ...detail };
    const { widthUnit } = this.space;
    const pxPerWidth = widthUnit === null ? pxPerCssPx : widthUnit * grid.pxPerUnit;
    return { ...grid, ...detail, cellPx: 1, pxPerWidth, plainWidthPx: this.baseWidthPx(1, 0, pxPerWidth) };
  }

  /** Before width commands, a line is `constant + perShade * shade + perLength * length` wide. */
  widthTerms(pxPerCssPx: number): [constantPx: number, perShadePx: number, perLength: number] {
    const { width } = this.style;
    if (width.mode === 'fixed') return [width.cssPx * pxPerCssPx, 0, 0];
    if (width.mode === 'proportional') return [0, 0, width.share];
    const { first, last } = BY_COLOR_CSS_PX;
    return [first * pxPerCssPx, (last - first) * pxPerCssPx, 0];
  }

  private baseWidthPx(shade: number, lengthPx: number, pxPerCssPx: number): number {
    const [constantPx, perShadePx, perLength] = this.widthTerms(pxPerCssPx);
    return constantPx + perShadePx * shade + perLength * lengthPx;
  }
}

function clampShade(shade: number): number {
  return Math.max(0, Math.min(1, shade));
}
