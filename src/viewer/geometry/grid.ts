// Pixel grids, and where they lie in each other. Pixels are counted from the bottom left.

import type { Measure } from '../../engine/measure.ts';
import { type Anchor, rebased, sameAnchor } from '../../engine/view/anchor.ts';
import { type Bounds, centerOf, contains, extentOf, reachOf, widened } from '../../engine/view/bounds.ts';
import { projectedBounds, sameOrbit } from '../../engine/view/orbit.ts';
import { cornersOf } from '../../engine/view/vector.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { intersection } from './boxes.ts';

export type Size = Pick<PixelGrid, 'widthPx' | 'heightPx'>;

/** Of a picture on the GPU. */
export const BYTES_PER_PX = 4;
const OVERVIEW_PX = 320;
/** Aligning a grid moves it by up to half a pixel. */
export const COVER_SLACK_PX = 0.6;
/** A figure's box was found in doubles, and may be out by this share of its reach. */
const BOX_ERROR = 2 ** -40;
const GRID_NUMBERS = [
  'centerX',
  'centerY',
  'pxPerUnit',
  'widthPx',
  'heightPx',
  'pxPerCssPx',
  'stretch',
] as const;

export function sameGrid(a: PixelGrid, b: PixelGrid): boolean {
  return (
    GRID_NUMBERS.every((key) => a[key] === b[key]) &&
    sameAnchor(a.anchor, b.anchor) &&
    sameOrbit(a.orbit, b.orbit)
  );
}

/** The grid, moved to where another one is. */
export function movedTo({ centerX, centerY, anchor, orbit }: PixelGrid, grid: PixelGrid): PixelGrid {
  return { ...grid, centerX, centerY, anchor, orbit };
}

export function wholeOf({ widthPx, heightPx }: PixelGrid): Bounds {
  return { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx };
}

export function pixelsOf({ widthPx, heightPx }: Size): number {
  return widthPx * heightPx;
}

export function cssPxPerUnitOf({ pxPerUnit, pxPerCssPx }: PixelGrid): number {
  return pxPerUnit / pxPerCssPx;
}

/** A world box, measured from an anchor if it has one, in the grid's pixels and widened by a margin. */
export function worldBoxToPx(box: Bounds, grid: PixelGrid, marginPx = 0, anchor?: Anchor): Bounds {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx } = rebased(grid, anchor);
  return {
    minX: (box.minX - centerX) * pxPerUnit + widthPx / 2 - marginPx,
    minY: (box.minY - centerY) * pxPerUnit + heightPx / 2 - marginPx,
    maxX: (box.maxX - centerX) * pxPerUnit + widthPx / 2 + marginPx,
    maxY: (box.maxY - centerY) * pxPerUnit + heightPx / 2 + marginPx,
  };
}

/** Where a box of one grid's pixels lies in those of another. */
export function pxBoxIn(box: Bounds, grid: PixelGrid, screen: PixelGrid): Bounds {
  const zoom = screen.pxPerUnit / grid.pxPerUnit;
  const { centerX, centerY } = rebased(grid, screen.anchor);
  const x = (centerX - screen.centerX) * screen.pxPerUnit + (screen.widthPx - grid.widthPx * zoom) / 2;
  const y = (centerY - screen.centerY) * screen.pxPerUnit + (screen.heightPx - grid.heightPx * zoom) / 2;
  return {
    minX: x + box.minX * zoom,
    minY: y + box.minY * zoom,
    maxX: x + box.maxX * zoom,
    maxY: y + box.maxY * zoom,
  };
}

/** A box of a grid's world that holds all of a figure, but for the widths that are in pixels. */
export function inkedBoundsOf({ bounds, space }: Measure, { orbit }: PixelGrid): Bounds | null {
  return space?.box ? projectedBounds(cornersOf(space.box), orbit) : bounds;
}

/** Whether a picture on `grid` holds all that `screen` would show of a figure whose ink reaches so far past its box. */
export function covers(
  grid: PixelGrid,
  screen: PixelGrid,
  figure: Bounds | null | 'everywhere',
  reachPx = 0.5,
): boolean {
  if (!sameOrbit(grid.orbit, screen.orbit)) return false;
  const inked =
    figure === 'everywhere'
      ? wholeOf(screen)
      : figure && worldBoxToPx(figure, screen, reachPx + reachOf(figure) * screen.pxPerUnit * BOX_ERROR);
  const needed = inked && intersection(inked, wholeOf(screen));
  return !needed || contains(widened(pxBoxIn(wholeOf(grid), grid, screen), COVER_SLACK_PX), needed);
}

/** The same view with `resolution` pixels for each of the screen's, and `overscan` times its sides. */
export function resampled(screen: PixelGrid, resolution: number, overscan: number): PixelGrid {
  // As many pixels are added on each side, so that at full resolution they fall on the screen's own.
  const sideOf = (px: number): number =>
    Math.ceil(px * resolution) + 2 * Math.floor((px * resolution * (overscan - 1)) / 2);
  return {
    ...screen,
    pxPerUnit: screen.pxPerUnit * resolution,
    pxPerCssPx: screen.pxPerCssPx * resolution,
    widthPx: sideOf(screen.widthPx),
    heightPx: sideOf(screen.heightPx),
  };
}

/** The grid nearest to `grid` whose pixels fall on those of `other`, which has the same scale. */
export function alignedTo(other: PixelGrid, grid: PixelGrid): PixelGrid {
  const { minX, minY } = pxBoxIn(wholeOf(other), other, grid);
  const [x, y] = [minX, minY].map((px) => (px - Math.round(px)) / grid.pxPerUnit);
  return { ...grid, centerX: grid.centerX + x, centerY: grid.centerY + y };
}

/** A small grid over the whole figure, with lines as wide as on a fitted screen. */
export function overviewGrid(figure: Bounds, screen: PixelGrid): PixelGrid {
  const [centerX, centerY] = centerOf(figure);
  const pxPerUnit = (OVERVIEW_PX * 0.94) / (extentOf(figure) || 1);
  const sidePx = (size: number): number => Math.ceil(size * pxPerUnit + OVERVIEW_PX * 0.06);
  return {
    centerX,
    centerY,
    orbit: screen.orbit,
    pxPerUnit,
    widthPx: sidePx(figure.maxX - figure.minX),
    heightPx: sidePx(figure.maxY - figure.minY),
    pxPerCssPx: Math.min(1, (OVERVIEW_PX * screen.pxPerCssPx) / Math.min(screen.widthPx, screen.heightPx)),
  };
}
