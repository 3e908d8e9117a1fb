import { smoothedBox } from '../../engine/growth/smoothed-camera.ts';
import { stage, type Task } from '../../engine/task.ts';
import { type Bounds, widened } from '../../engine/view/bounds.ts';
import { type Footprint, type Framing, frame } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';

/** Measures a changing figure, and returns its framing at any share of the way. Lines keep the width of `steady`. */
export function* followingFramings(
  measuredAt: (share: number) => Task<MeasuredFigure>,
  intervals: number,
  footprint: Footprint,
  steady: Framing,
): Task<(share: number) => Framing> {
  const boxes: (Bounds | null)[] = [];
  for (let sample = 0; sample <= intervals; sample++) {
    const share = sample / intervals;
    const measured = yield* stage(measuredAt(share), share, share);
    const { bounds, widestProportional } = yield* stage(withSeenBounds(measured), share, share);
    boxes.push(bounds && widened(bounds, widestProportional / 2));
  }
  const { widthPx, heightPx, pxPerCssPx } = steady;
  const sizing = { defaultPx: widthPx, mostPx: Math.max(widthPx, heightPx) };
  return (share) => {
    const bounds = smoothedBox(boxes, share * intervals);
    return {
      ...frame({ ...footprint, bounds, widestProportional: 0 }, { widthPx, heightPx }, sizing),
      pxPerCssPx,
    };
  };
}
