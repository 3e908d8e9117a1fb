import {
  anchoredFor,
  type Centered,
  centeredOn,
  centerPointOf,
  MOST_OFFSET_PX,
  rebased,
} from '../../engine/view/anchor.ts';
import { type Bounds, centerOf, extentOf, reachOf } from '../../engine/view/bounds.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { largestScaleOf } from '../../engine/view/zoom-limit.ts';
import { LIMITS } from '../../limits.ts';
import { MM_PER_INCH, type Paper, type SizeMm } from '../paper.ts';
import { Refusal, requireWholeNumber, tooSmall } from '../refusal.ts';
import type { Crop, Margin, PictureOptions } from '../request.ts';
import type { MeasuredFigure } from './measured-figure.ts';

/** Where the world lies in a picture. */
export type Framing = PixelGrid;

export type Footprint = Pick<
  MeasuredFigure,
  'system' | 'orbit' | 'bounds' | 'shortestSegment' | 'meanSegment' | 'widestCssPx' | 'widestProportional'
> &
  Partial<Pick<MeasuredFigure, 'thinnestCssPx'>>;

export interface Sizing {
  /** The longer side, when none is given. */
  defaultPx: number;
  mostPx: number;
  /** The thinnest line that the picture can hold, where its paper is not the limit. By default a pixel. */
  finestLinePx?: number;
}

/** A picture of the whole figure that is this large has its lines as wide as the source says. */
export const NATURAL_SIZE_PX = 1024;

/** A printer's hairline, a quarter of a point. */
const HAIRLINE_MM = MM_PER_INCH / 72 / 4;
/** Segments of this length are told apart at the widths that the source gives them. */
const DISTINCT_SEGMENT_CSS_PX = 4;
const MARGIN_SHARE = 0.03;
/** A figure that is a speck on the screen would have lines as wide as itself. */
const LEAST_NATURAL_SIZE_PX = 256;
/** A box that is square but for rounding stays upright. */
const LEAST_LANDSCAPE_ASPECT = 1.001;
/** This far past the viewer's closest view, neighbouring pixels may have the same coordinates. */
const MOST_EXTRA_ZOOM = 32;
/** Leaves room for the finer grids that a picture is drawn on. */
const MOST_PX_PER_UNIT = 1e300;
const UNIT_BOX: Bounds = { minX: -0.5, minY: -0.5, maxX: 0.5, maxY: 0.5 };

export function frame(measured: Footprint, options: PictureOptions, sizing: Sizing): Framing {
  const { defaultPx, mostPx, finestLinePx = 1 } = sizing;
  if (options.widthPx !== undefined) requireWholeNumber('the width in pixels', options.widthPx, mostPx);
  if (options.heightPx !== undefined) requireWholeNumber('the height in pixels', options.heightPx, mostPx);
  const { view } = options;
  if (view) requirePrecision(view, measured);
  const box = boxOfPicture(measured, options);
  const shape = box.width / box.height;
  let { widthPx, heightPx } = options;
  if (widthPx === undefined && heightPx === undefined) {
    if (shape >= 1) widthPx = defaultPx;
    else heightPx = defaultPx;
  }
  const side = (exactPx: number): number => Math.max(1, Math.min(mostPx, Math.round(exactPx)));
  heightPx ??= side((widthPx ?? 0) / shape);
  widthPx ??= side(heightPx * shape);

  // Half a pixel is allowed for the rounding above, so that the side that was given sets the scale.
  const [across, down] = [widthPx / box.width, heightPx / box.height];
  const isSnug = Math.abs(widthPx - heightPx * shape) <= Math.max(1, shape) / 2;
  const pxPerUnit = isSnug ? (shape >= 1 ? across : down) : Math.min(across, down);
  if (!(pxPerUnit < MOST_PX_PER_UNIT)) throw tooSmall();
  // There are no anchors in space.
  const { centerX, centerY } = rebased(box, undefined);
  const center = measured.system.space
    ? { centerX, centerY }
    : centeredOn(anchoredFor(pxPerUnit, centerPointOf(box)));
  const { paper } = options;
  const pxPerMm = paper ? Math.max(widthPx, heightPx) / Math.max(paper.widthMm, paper.heightMm) : 0;
  return {
    ...center,
    ...(measured.orbit && { orbit: measured.orbit }),
    pxPerUnit,
    widthPx,
    heightPx,
    pxPerCssPx: lineScale(measured, options, pxPerUnit, Math.max(finestLinePx, HAIRLINE_MM * pxPerMm)),
    stretch: measured.system.space ? 0 : view?.stretch,
  };
}

/** For files that have no pixels of their own: as large as the view's window, or else of the natural size. */
export function naturalSizingOf({ view, paper }: PictureOptions): Sizing {
  const defaultPx = view ? Math.round(Math.max(view.widthCssPx, view.heightCssPx)) : NATURAL_SIZE_PX;
  return { defaultPx, mostPx: LIMITS.pictureSidePx, finestLinePx: paper ? 0 : 1 };
}

/** The paper as it is turned for this figure or view. */
export function paperOf(measured: Footprint, options: PictureOptions & { paper: Paper }): SizeMm;
export function paperOf(measured: Footprint, options: PictureOptions): SizeMm | undefined;
export function paperOf(measured: Footprint, options: PictureOptions): SizeMm | undefined {
  if (!options.paper) return undefined;
  const { widthMm, heightMm, turnsToFit } = options.paper;
  const { width, height } = boxOfContent(measured, options);
  const turns = turnsToFit && width > height * LEAST_LANDSCAPE_ASPECT;
  return turns ? { widthMm: heightMm, heightMm: widthMm } : { widthMm, heightMm };
}

/** Whether the whole figure, in doubles, is too coarse for so close a framing. */
export function isPastDoubles({ bounds }: Footprint, { pxPerUnit }: Framing): boolean {
  return bounds !== null && reachOf(bounds) * pxPerUnit > MOST_OFFSET_PX;
}

/**
 * Lines widen in step with the picture while its segments stay distinct. Where they would fuse, lines are
 * as much finer as keeps them apart, until the thinnest is the finest that the picture can hold.
 */
function lineScale(
  measured: Footprint,
  options: PictureOptions,
  pxPerUnit: number,
  finestLinePx: number,
): number {
  const { meanSegment, thinnestCssPx } = measured;
  const { view } = options;
  const { width, height } = boxOfFigure(measured, { ...options, margin: undefined });
  const enlargement = view
    ? pxPerUnit / view.cssPxPerUnit
    : Math.max(1, (Math.max(width, height) * pxPerUnit) / naturalSizePxOf(options));
  if (!thinnestCssPx || meanSegment === 0) return enlargement;
  const distinct = (meanSegment * pxPerUnit) / DISTINCT_SEGMENT_CSS_PX;
  // A source that asks for wide lines keeps them, if only at the size that they have on a screen.
  const finest = finestLinePx / Math.min(1, thinnestCssPx);
  return Math.min(enlargement, Math.max(distinct, finest));
}

function naturalSizePxOf({ screenFigureCssPx }: PictureOptions): number {
  if (!screenFigureCssPx) return NATURAL_SIZE_PX;
  return Math.max(LEAST_NATURAL_SIZE_PX, screenFigureCssPx * (1 + 2 * MARGIN_SHARE));
}

interface Box extends Centered {
  width: number;
  height: number;
}

/** The figure or view, grown to the shape and margin that are asked for. */
function boxOfPicture(measured: Footprint, options: PictureOptions): Box {
  const { widthPx, heightPx, margin } = options;
  const box = boxOfContent(measured, options);
  const paper = paperOf(measured, options);
  const aspect = paper ? paper.widthMm / paper.heightMm : options.aspect;
  if (!aspect && !margin) return box;
  const bothMargins = 2 * marginShareOf(margin, paper);
  const shape = widthPx && heightPx ? widthPx / heightPx : aspect;
  const [across, down] = shape ? [Math.min(1, shape), Math.min(1, 1 / shape)] : [1, 1];
  if (!(bothMargins >= 0 && bothMargins < Math.min(across, down)))
    throw new Refusal('the margin leaves no room for the drawing');
  const longerSide = Math.max(box.width / (across - bothMargins), box.height / (down - bothMargins));
  return shape
    ? { ...box, width: longerSide * across, height: longerSide * down }
    : { ...box, width: box.width + longerSide * bothMargins, height: box.height + longerSide * bothMargins };
}

export function marginShareOf(margin: Margin = { share: 0 }, paper?: SizeMm): number {
  if ('share' in margin) return margin.share;
  if (!paper) throw new Refusal('a margin in millimetres needs a paper size');
  return margin.mm / Math.max(paper.widthMm, paper.heightMm);
}

function boxOfContent(measured: Footprint, options: PictureOptions): Box {
  return options.view ? boxOfView(options.view) : boxOfFigure(measured, options);
}

function boxOfView({ centerX, centerY, anchor, cssPxPerUnit, widthCssPx, heightCssPx }: Crop): Box {
  return { centerX, centerY, anchor, width: widthCssPx / cssPxPerUnit, height: heightCssPx / cssPxPerUnit };
}

/** With room for the width of its lines, and the usual margin unless another is asked for. */
function boxOfFigure(measured: Footprint, options: PictureOptions): Box {
  const { bounds: drawn, widestCssPx, widestProportional } = measured;
  const bounds = drawn ?? UNIT_BOX;
  const extent = extentOf(bounds) || 1;
  const lineShare = Math.min(0.5, widestCssPx / naturalSizePxOf(options));
  const usualShare = Math.max(2 * MARGIN_SHARE, 2.5 * lineShare);
  const isSnug = options.margin && extentOf(bounds) > 0;
  const padding = extent * (isSnug ? lineShare * (1 + usualShare) : usualShare) + widestProportional;
  const [centerX, centerY] = centerOf(bounds);
  return {
    centerX,
    centerY,
    width: bounds.maxX - bounds.minX + padding,
    height: bounds.maxY - bounds.minY + padding,
  };
}

function requirePrecision(view: Crop, figure: Footprint): void {
  const { centerX, centerY, cssPxPerUnit } = view;
  const { width, height } = boxOfView(view);
  if (!(width > 0 && height > 0 && Number.isFinite(width + height + centerX + centerY))) {
    throw new Refusal('the view needs a finite centre, and a scale and size above 0');
  }
  if (figure.bounds && cssPxPerUnit > largestScaleOf(figure) * MOST_EXTRA_ZOOM) {
    throw new Refusal('the view is zoomed in further than positions in this drawing can be told apart');
  }
}
