// What drawing a batch takes and gives, in either dimension.

import type { Painter } from '../../engine/paint/painter.ts';
import type { Bounds } from '../../engine/view/bounds.ts';

/** How lines are coloured. */
export interface Look {
  painter: Painter;
  /** The path position at which the gradient ends. */
  pathLength: number;
  /** The gradient is spread over the view, and path positions run from 0 to 1. */
  stretched: boolean;
}

/** Items of a batch up to `end`. Without a call, they are out of sight. */
export interface BatchSlice<Call> {
  end: number;
  cost: number;
  call: Call | null;
  /** The pixels of the picture that they may touch. */
  boxPx?: Bounds | null;
}
