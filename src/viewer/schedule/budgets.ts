// What the viewer may hold on the GPU: the limits that it applies, and the totals that follow from them.
// `docs/limits.md` states the same for users.

import { BYTES_PER_PX, pixelsOf, type Size } from '../geometry/grid.ts';

/** `large` is for the whole figure and for the sharp view; `small` for the overview and each of two previews. */
export const QUEUE_BUDGET_BYTES = { large: 48_000_000, small: 12_000_000 };

/** The five queues, and the two replies that each may have asked for before it was full. */
export const GEOMETRY_BUDGET_BYTES = 160_000_000;

/** A preview may have this many pixels, or the screen's if those are more. */
const LEAST_PREVIEW_BUDGET_PX = 2_700_000;
/** Two atlases and two overviews. */
const FIXED_PICTURE_BYTES = 35_000_000;

export function mostPreviewPx(screen: Size): number {
  return Math.max(LEAST_PREVIEW_BUDGET_PX, pixelsOf(screen));
}

/** A sharp picture and a preview, a draft of each, and one more. Spares fill what those leave. */
export function pictureBudgetBytes(screen: Size): number {
  return 5 * mostPreviewPx(screen) * BYTES_PER_PX + FIXED_PICTURE_BYTES;
}
