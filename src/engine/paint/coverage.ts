// How much of a pixel a round-ended line paints. The line shaders follow the same model.

/**
 * The paint that a line lays across the path, as a width. Neighbouring short lines all touch the same edge
 * pixels, so each lays only its share, and a proxy lays that of all its segments. A curve then looks the
 * same whether it comes as a few long lines, many short ones, or proxies.
 */
export function paintPxOf(inkPx: number, lengthPx: number, widthPx: number): number {
  // How far along the path a line's soft edge reaches: its length, and for a short one its round ends too.
  const reachPx = Math.max(lengthPx, 0.5 * lengthPx + 0.9 * Math.sqrt(widthPx + 1));
  return (inkPx / reachPx) * widthPx;
}

/** A proxy with far more paint than its width holds is widened to meet its neighbours. */
export function drawnWidthPxOf(paintPx: number, widthPx: number): number {
  const mostPx = Math.max(1.7, widthPx + 0.6) + Math.min(0.6, 0.015 * paintPx);
  return Math.max(widthPx, Math.min(0.3 * paintPx, mostPx));
}

export function shareOf(paintPx: number, drawnWidthPx: number): number {
  return Math.max(1 / 16, Math.min(6, paintPx / drawnWidthPx));
}

/** The opacity at `distancePx` from the line's middle. Full cover stays full whatever the share. */
export function opacityAt(distancePx: number, widthPx: number, share: number): number {
  const cover = Math.max(0, Math.min(widthPx / 2 + 0.5 - distancePx, widthPx, 1));
  return (cover * share) / (1 - cover + cover * share);
}
