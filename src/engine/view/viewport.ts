import type { Orbit } from '../../language/system.ts';
import type { Centered } from './anchor.ts';
import type { Bounds } from './bounds.ts';

/** The grid of device pixels that a picture lays over the world. */
export interface PixelGrid extends Centered {
  pxPerUnit: number;
  widthPx: number;
  heightPx: number;
  /** The factor on line widths. */
  pxPerCssPx: number;
  /** How far a gradient is stretched over the view, from 0 to 1. */
  stretch?: number;
  /** Of a solid figure. The centre is then along its right and up. */
  orbit?: Orbit;
}

/** The part of the world that a picture shows, and how finely. */
export interface Viewport extends Omit<PixelGrid, 'pxPerCssPx'> {
  /** How far outside the picture a line's middle may lie and still show: half its width. */
  marginPx: number;
  /** A line's width as a share of its length, where widths are proportional; else 0. */
  widthPerLength: number;
  /** The width of the thinnest line, before width commands. */
  linePx: number;
  /** The least ink that a cell with anything in it gets, so that isolated specks show. */
  leastInkPx?: number;
  /** Detail finer than this is merged. */
  cellPx: number;
  /** In space: pixels for a width of 1, and for the `width` setting. They tell how thick a tube is, and so what it hides. */
  pxPerWidth?: number;
  plainWidthPx?: number;
}

/** The part of a margin that is for a line's soft edge, and for the widening of a proxy. */
export const SOFT_EDGE_PX = 2;

/** The corners of a shorter segment stay sharp, since an arc would move them by less than half a pixel. */
export const LEAST_ROUNDED_PX = 2;

/** Filled curves are merged on a coarser grid, which shares an edge with the viewport's once in this many cells. */
export const COMMON_EDGE_CELLS = 6;
export const FILLED_CELL = COMMON_EDGE_CELLS / (COMMON_EDGE_CELLS - 1);

/** The world box of the viewport and its margin. */
export function reachOfViewport({
  centerX,
  centerY,
  pxPerUnit,
  widthPx,
  heightPx,
  marginPx,
}: Viewport): Bounds {
  const halfWidth = (widthPx / 2 + marginPx) / pxPerUnit;
  const halfHeight = (heightPx / 2 + marginPx) / pxPerUnit;
  return {
    minX: centerX - halfWidth,
    minY: centerY - halfHeight,
    maxX: centerX + halfWidth,
    maxY: centerY + halfHeight,
  };
}

/** The columns and rows of cells over the viewport and its margin. Four cells meet at its centre. */
export function cellsOf({ widthPx, heightPx, marginPx, cellPx }: Viewport): [columns: number, rows: number] {
  const across = (sizePx: number): number => 2 * (Math.floor((sizePx / 2 + marginPx) / cellPx) + 1);
  return [across(widthPx), across(heightPx)];
}

/** Merging within a cell about as large as the line is wide does not show. */
export function cellPxFor(lineWidthPx: number): number {
  return Math.max(1.25, Math.min(2.5, lineWidthPx * 0.6));
}

/** The same picture at another size, whose sides need not be whole pixels. */
export function enlarged(grid: PixelGrid, factor: number): PixelGrid {
  return {
    ...grid,
    pxPerUnit: grid.pxPerUnit * factor,
    widthPx: grid.widthPx * factor,
    heightPx: grid.heightPx * factor,
    pxPerCssPx: grid.pxPerCssPx * factor,
  };
}

/** The same picture in whole pixels, with no side longer than this. */
export function shrunkTo(sidePx: number, grid: PixelGrid): PixelGrid {
  const small = enlarged(grid, Math.min(1, sidePx / Math.max(grid.widthPx, grid.heightPx)));
  return { ...small, widthPx: Math.ceil(small.widthPx), heightPx: Math.ceil(small.heightPx) };
}
