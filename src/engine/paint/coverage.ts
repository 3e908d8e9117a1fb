// How much of a pixel a round-ended line paints. `shaders/line.frag.glsl` does the same sums.

/**
 * Neighbouring short lines all touch the same edge pixels, so each lays down only its share of the paint.
 * A curve then looks the same whether it comes as a few long lines, many short ones, or stand-ins.
 */
export function shareOf(inkPx: number, lengthPx: number, widthPx: number): number {
  // How far along the path a line's soft edge reaches: its length, and for a short one its round ends too.
  const reachPx = Math.max(lengthPx, 0.5 * lengthPx + 0.9 * Math.sqrt(widthPx + 1));
  return Math.max(1 / 16, Math.min(8, inkPx / reachPx));
}

/** The opacity at `distancePx` from the line's middle. Full cover stays full whatever the share. */
export function opacityAt(distancePx: number, widthPx: number, share: number): number {
  const cover = Math.max(0, Math.min(widthPx / 2 + 0.5 - distancePx, widthPx, 1));
  return (cover * share) / (1 - cover + cover * share);
}
