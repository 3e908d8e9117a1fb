import {
  anchoredFor,
  type Centered,
  centeredOn,
  centerPointOf,
  rebased,
} from '../../engine/flat/exact/anchor.ts';
import { largestScaleOf } from '../../engine/flat/exact/zoom-limit.ts';
import { type Bounds, centerOf, extentOf } from '../../engine/flat/geometry/bounds.ts';
import type { PixelGrid } from '../../engine/flat/geometry/viewport.ts';
import { Refusal, requireWholeNumber } from '../refusal.ts';
import type { Crop, PictureOptions } from '../request.ts';
import type { Subject } from './subject.ts';

/** Where the world lies in a picture. */
export type Framing = PixelGrid;

export type Footprint = Pick<
  Subject,
  'system' | 'orbit' | 'bounds' | 'shortestSegment' | 'meanSegment' | 'widestCssPx' | 'widestProportional'
>;

export interface Sizing {
  /** The longer side, when none is given. */
  defaultPx: number;
  mostPx: number;
}

/** A picture of the whole figure that is this large has its lines as wide as the source says. */
export const NATURAL_SIZE_PX = 1024;

const MARGIN_SHARE = 0.03;
/** This far past the viewer's closest view, neighbouring pixels may have the same coordinates. */
const MOST_EXTRA_ZOOM = 32;
const UNIT_BOX: Bounds = { minX: -0.5, minY: -0.5, maxX: 0.5, maxY: 0.5 };

export function frame(subject: Footprint, options: PictureOptions, { defaultPx, mostPx }: Sizing): Framing {
  if (options.widthPx !== undefined) requireWholeNumber('the width in pixels', options.widthPx, mostPx);
  if (options.heightPx !== undefined) requireWholeNumber('the height in pixels', options.heightPx, mostPx);
  const { view } = options;
  if (view) requirePrecision(view, subject);
  const box = view ? boxOfView(view) : boxOfFigure(subject);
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
  const pxPerCssPx = view
    ? pxPerUnit / view.cssPxPerUnit
    : lineScale(Math.max(box.width, box.height) * pxPerUnit, subject.meanSegment * pxPerUnit);
  // There are no anchors in space.
  const { centerX, centerY } = rebased(box, undefined);
  const center = subject.system.space
    ? { centerX, centerY }
    : centeredOn(anchoredFor(pxPerUnit, centerPointOf(box)));
  return {
    ...center,
    ...(subject.orbit && { orbit: subject.orbit }),
    pxPerUnit,
    widthPx,
    heightPx,
    pxPerCssPx,
    stretch: subject.system.space ? 0 : view?.stretch,
  };
}

/** Lines widen in step with the picture, but only by its square root where they would drown fine detail. */
function lineScale(sizePx: number, meanSegmentPx: number): number {
  const enlargement = Math.max(1, sizePx / NATURAL_SIZE_PX);
  return Math.min(enlargement, Math.max(Math.sqrt(enlargement), meanSegmentPx / 4));
}

interface Box extends Centered {
  width: number;
  height: number;
}

function boxOfView({ centerX, centerY, anchor, cssPxPerUnit, widthCssPx, heightCssPx }: Crop): Box {
  return { centerX, centerY, anchor, width: widthCssPx / cssPxPerUnit, height: heightCssPx / cssPxPerUnit };
}

function boxOfFigure({ bounds: drawn, widestCssPx, widestProportional }: Footprint): Box {
  const bounds = drawn ?? UNIT_BOX;
  const extent = extentOf(bounds) || 1;
  const lineShare = Math.min(0.5, widestCssPx / NATURAL_SIZE_PX);
  const padding = extent * Math.max(2 * MARGIN_SHARE, 2.5 * lineShare) + widestProportional;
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
