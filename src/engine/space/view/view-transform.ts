import { rebased } from '../../view/anchor.ts';
import { type Axes, axesOf } from '../../view/orbit.ts';
import type { Vector } from '../../view/vector.ts';
import { SOFT_EDGE_PX, type Viewport } from '../../view/viewport.ts';
import { BY_COLOR_CSS_PX } from '../../view/widths.ts';
import type { Subtree } from '../summary/subtree.ts';

/** A larger picture is sampled more coarsely than its cells, to bound the memory. */
const MOST_SAMPLES = 1 << 24;
/** No line is drawn thinner. */
const THINNEST_PX = 0.5;
/** A proxy may be as long as its tubes are wide, and its ends have to fit Float32. */
const WIDEST = 1e30;
/** Keeps a width of 0 from making NaN. */
const MOST_PX_PER_WIDTH = 1e100;

/** A viewport as a grid of samples. In _grid space_ x and y count columns and rows, and z is depth in the same unit. */
export class ViewTransform {
  readonly columns: number;
  readonly rows: number;
  readonly samplesPerUnit: number;
  readonly axes: Axes;
  // Diameters, in samples.
  readonly thinnest: number;
  readonly perSetWidth: number;
  /** The `width` setting at its thinnest and widest, which differ where it follows colour, and for each sample of length. */
  readonly plainWidth: number;
  readonly widestPlainWidth: number;
  readonly plainPerLength: number;
  private readonly centerX: number;
  private readonly centerY: number;

  constructor(viewport: Viewport, { widestFactor, widestSet }: Subtree) {
    const { widthPx, heightPx, cellPx, marginPx, pxPerWidth = 1, plainWidthPx = viewport.linePx } = viewport;
    const samplePx = Math.max(cellPx, Math.sqrt((widthPx * heightPx) / MOST_SAMPLES));
    const { centerX, centerY } = rebased(viewport, undefined);
    this.centerX = centerX;
    this.centerY = centerY;
    this.columns = Math.ceil(widthPx / samplePx) + 2;
    this.rows = Math.ceil(heightPx / samplePx) + 2;
    this.samplesPerUnit = viewport.pxPerUnit / samplePx;
    this.axes = axesOf(viewport.orbit);
    this.thinnest = THINNEST_PX / samplePx;
    this.perSetWidth = Math.min(pxPerWidth, MOST_PX_PER_WIDTH) / samplePx;
    this.plainWidth = Math.min(plainWidthPx, WIDEST) / samplePx;
    this.plainPerLength = widestFactor > 0 ? viewport.widthPerLength / widestFactor : 0;
    // Only the margin tells how wide colours make a line.
    const widestPx = 2 * (marginPx - SOFT_EDGE_PX);
    const mostPx = (plainWidthPx * BY_COLOR_CSS_PX.first) / BY_COLOR_CSS_PX.last;
    const followsSetting = widestFactor > 0 && widestPx > widestSet * pxPerWidth * (1 + 1e-6);
    const widestPlainPx = followsSetting ? Math.min(mostPx, widestPx / widestFactor) : 0;
    this.widestPlainWidth = Math.max(this.plainWidth, widestPlainPx / samplePx);
  }

  /** The placement that takes the world to grid space. */
  placement(): number[] {
    const { samplesPerUnit: scale, axes } = this;
    const origin = [
      (this.columns - 1) / 2 - this.centerX * scale,
      (this.rows - 1) / 2 - this.centerY * scale,
      0,
    ];
    const turn = [0, 1, 2].flatMap((axis) => [axes.right[axis], axes.up[axis], axes.towards[axis]]);
    return [...origin, ...turn.map((value) => value * scale), scale, 0, 0];
  }

  /** The world point in the middle of the view, at a depth in grid space. */
  middleAt(depth: number): Vector {
    const { right, up, towards } = this.axes;
    const along = (axis: number): number =>
      right[axis] * this.centerX + up[axis] * this.centerY + (towards[axis] * depth) / this.samplesPerUnit;
    return [along(0), along(1), along(2)];
  }

  /** The least diameter that a width of `Tubes.widths` gives a tube of some length. */
  diameterOf(width: number, length: number): number {
    return width < 0 ? -width * (this.plainWidth + this.plainPerLength * length) : width * this.perSetWidth;
  }

  /** The set width that gives a diameter, as far as Float32 holds it: a `width unit` may be tiny beside the figure. */
  widthFor(diameter: number): number {
    return Math.min(diameter / this.perSetWidth || 0, 3e38);
  }

  /** No tube of a subtree has a greater diameter. */
  widestOf({ widestFactor, widestSet, longestSegment }: Subtree, scale: number): number {
    const plain = this.widestPlainWidth + this.plainPerLength * longestSegment * scale;
    return Math.min(WIDEST, Math.max(this.thinnest, widestFactor * plain, widestSet * this.perSetWidth));
  }
}
