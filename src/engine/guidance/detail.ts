// How fine a figure is in a view, and which depth would make it finer or coarser.

import type { Measure } from '../measure.ts';
import { extentOf } from '../view/bounds.ts';

/** By this length the segments of a view have been seen one by one, and few are left in it. */
const SINGLE_SEGMENT_CSS_PX = 24;
/** Below this, a smaller depth would look the same. */
const WASTED_SEGMENT_CSS_PX = 0.35;
const WANTED_SEGMENT_CSS_PX = { deeper: 3, shallower: 6 };

/** The mean length of a segment on screen. Most of a plant's are its twigs, so it is about theirs. */
export function segmentCssPx({ length, segments }: Measure, scale: number): number {
  return segments > 0 ? (length / segments) * scale : 0;
}

/** How many mean segments fit across the figure. */
export function finenessOf(measure: Measure): number {
  return measure.bounds ? extentOf(measure.bounds) / segmentCssPx(measure, 1) || 0 : 0;
}

/** How many times finer the figure should be for this scale, which is below 1 for coarser. Null if it will do. */
export function finerFor(measure: Measure, scale: number): number | null {
  const lengthCssPx = segmentCssPx(measure, scale);
  if (lengthCssPx >= SINGLE_SEGMENT_CSS_PX) return lengthCssPx / WANTED_SEGMENT_CSS_PX.deeper;
  return lengthCssPx > 0 && lengthCssPx < WASTED_SEGMENT_CSS_PX
    ? lengthCssPx / WANTED_SEGMENT_CSS_PX.shallower
    : null;
}
