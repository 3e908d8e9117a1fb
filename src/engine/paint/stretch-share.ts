// How far a gradient is stretched over the view, from 0 to 1.

import type { Style } from '../../language/system.ts';

/** The user's own choice, which holds at any zoom. Links of format 1 have it, where it moves only a `path` paint. */
export const ALWAYS_STRETCHED = 1;
/** The most that zooming in sets by itself. It looks the same, and falls again in a zoom out. */
export const MOST_STRETCHED_BY_ZOOM = 0.99;

/** From this magnification on, a view holds so little of a gradient that it is nearly flat. */
const FLAT_MAGNIFICATION = 6;
const DOUBLINGS_TO_STRETCH = 3;

/** It grows with a zoom in from wherever it stood, so that colours never jump. */
export function stretchAfterZoom(stretch: number, zoom: number, magnification: number): number {
  if (stretch === ALWAYS_STRETCHED) return stretch;
  const byMagnification = Math.max(0, Math.log2(magnification / FLAT_MAGNIFICATION) / DOUBLINGS_TO_STRETCH);
  const byZoom = Math.log2(zoom) / DOUBLINGS_TO_STRETCH;
  const next =
    zoom > 1
      ? Math.max(stretch, Math.min(stretch + byZoom, byMagnification))
      : Math.max(stretch + 2 * byZoom, Math.min(stretch, byMagnification));
  return Math.min(MOST_STRETCHED_BY_ZOOM, next);
}

/** Where widths follow a paint by position, the copies of a subtree must know their shades before any view. */
export function canStretch({ paint, width }: Style): boolean {
  return paint === 'path' || (paint !== 'branch' && paint !== 'index' && width.mode !== 'by-color');
}
