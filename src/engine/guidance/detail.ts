// How fine a figure is in a view, and which depth would make it finer or coarser.

import type { Measure } from '../measure.ts';
import { extentOf } from '../view/bounds.ts';

/** By this length the segments of a view have been seen one by one, and few are left in it. */
const SINGLE_SEGMENT_CSS_PX = 24;
/**
 * Lines get fainter as they draw apart, so a figure that follows the zoom keeps its segments under a pixel.
 * The range has room for one that must get 32 times finer to face the same way again.
 */
const FOLLOWED_SEGMENT_CSS_PX = { least: 0.015, wanted: 0.5, most: 0.8 };

/** The mean length of a segment on screen. Most of a plant's are its twigs, so it is about theirs. */
export function segmentCssPx({ length, segments }: Measure, scale: number): number {
  return segments > 0 ? (length / segments) * scale : 0;
}

/** How many mean segments fit across the figure. */
export function finenessOf(measure: Measure): number {
  return measure.bounds ? extentOf(measure.bounds) / segmentCssPx(measure, 1) || 0 : 0;
}

export function showsSingleSegments(measure: Measure, scale: number): boolean {
  return segmentCssPx(measure, scale) >= SINGLE_SEGMENT_CSS_PX;
}

/** How many times finer the figure should be for this scale, which is below 1 for coarser. Null if it will do. */
export function finerFor(measure: Measure, scale: number): number | null {
  const { least, wanted, most } = FOLLOWED_SEGMENT_CSS_PX;
  const lengthCssPx = segmentCssPx(measure, scale);
  return lengthCssPx > most || (lengthCssPx > 0 && lengthCssPx < least) ? lengthCssPx / wanted : null;
}
