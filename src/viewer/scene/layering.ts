import { type Bounds, centerOf, contains, extentOf } from '../../engine/geometry/bounds.ts';
import { intersection } from '../gl/boxes.ts';
import { gridBoxIn, type PixelGrid, wholeOf, worldBoxToPx } from '../gl/picture.ts';

const OVERVIEW_PX = 320;

/** How well a picture on `grid` stands in for one on `screen`: 1 at the same scale, less as it is stretched. */
export function sharpnessOf(grid: PixelGrid, screen: PixelGrid): number {
  const ratio = grid.pxPerUnit / screen.pxPerUnit;
  // Shrinking blurs nothing, but it does make the lines too thin.
  return ratio <= 1 ? ratio : 1 / Math.sqrt(ratio);
}

/** Whether a picture on `grid` holds all of the figure that the screen would show. */
export function covers(grid: PixelGrid, screen: PixelGrid, figure: Bounds | null): boolean {
  const needed = figure && intersection(worldBoxToPx(figure, screen, 0.5), wholeOf(screen));
  const { minX, minY, maxX, maxY } = gridBoxIn(grid, screen);
  return !needed || contains({ minX: minX - 1, minY: minY - 1, maxX: maxX + 1, maxY: maxY + 1 }, needed);
}

/** The same pixels over a wider part of the world. */
export function zoomedOut(screen: PixelGrid, factor: number): PixelGrid {
  return { ...screen, pxPerUnit: screen.pxPerUnit / factor };
}

/** A small grid over the whole figure, with lines as wide as on a fitted screen. */
export function overviewGrid(figure: Bounds, screen: PixelGrid): PixelGrid {
  const [centerX, centerY] = centerOf(figure);
  const pxPerUnit = (OVERVIEW_PX * 0.94) / (extentOf(figure) || 1);
  const sidePx = (size: number): number => Math.ceil(size * pxPerUnit + OVERVIEW_PX * 0.06);
  return {
    centerX,
    centerY,
    pxPerUnit,
    widthPx: sidePx(figure.maxX - figure.minX),
    heightPx: sidePx(figure.maxY - figure.minY),
    pxPerCssPx: Math.min(1, (OVERVIEW_PX * screen.pxPerCssPx) / Math.min(screen.widthPx, screen.heightPx)),
  };
}
