// A camera that follows a changing figure. It depends on the moment alone, so scrubbing and video show the same.

import { type Bounds, centerOf, extentOf } from '../view/bounds.ts';

/** Each smoothing looks this many samples either way. */
const REACH = 3;
/** How many samples past a moment affect its box. */
export const SAMPLES_AHEAD = 3 * REACH + 1;

const SAMPLES_PER_GENERATION = 6;
const MOST_INTERVALS = { growth: 128, animation: 64 };

/** Into how many equal parts a growth is cut, with a sample at each end of each. */
export function growthIntervals(depth: number): number {
  return Math.max(1, Math.min(MOST_INTERVALS.growth, Math.ceil(depth * SAMPLES_PER_GENERATION)));
}

export function animationIntervals(frames: number): number {
  return Math.max(1, Math.min(MOST_INTERVALS.animation, frames - 1));
}

/**
 * The box to show at a position among the boxes of evenly spaced samples. It holds each sample's own box, and is
 * just that at both ends. Sizes are smoothed by their logarithms, so that steady growth costs no room.
 */
export function smoothedBox(samples: (Bounds | null)[], position: number): Bounds | null {
  const boxes = withoutGaps(samples);
  if (boxes.length === 0) return null;
  const sizes = smoothed(boxes.map((box) => Math.log(extentOf(box)))).map(Math.exp);
  const index = Math.min(Math.floor(position), boxes.length - 1);
  const now = (values: number[]): number =>
    values[index] + ((values[index + 1] ?? values[index]) - values[index]) * (position - index);
  const size = Math.exp(now(sizes.map(Math.log)));

  // Every figure starts at the origin, so positions are smoothed as multiples of the size.
  const [[minX, maxX], [minY, maxY]] = (['X', 'Y'] as const).map((axis, at) => {
    const middles = smoothed(boxes.map((box, i) => centerOf(box)[at] / sizes[i]));
    const needed = boxes.map((box, i) =>
      Math.max(box[`max${axis}`] / sizes[i] - middles[i], middles[i] - box[`min${axis}`] / sizes[i]),
    );
    const widest = overWindows(needed, (window) => Math.max(...window));
    const halves = smoothed(widest).map((half, i) => Math.max(half, needed[i]));
    return [-1, 1].map((side) => (now(middles) + side * now(halves)) * size);
  });
  return { minX, minY, maxX, maxY };
}

/** Where nothing is drawn, the camera waits for what comes next, or stays with what came last. */
function withoutGaps(samples: (Bounds | null)[]): Bounds[] {
  const isDrawn = (box: Bounds | null): box is Bounds => box !== null && extentOf(box) > 0;
  let next = samples.findLast(isDrawn);
  const backwards = samples.toReversed().flatMap((box) => {
    if (isDrawn(box)) next = box;
    return next ?? [];
  });
  return backwards.reverse();
}

/** Nearer values weigh more, so a figure that rocks from sample to sample does not rock the camera. */
function smoothed(values: number[]): number[] {
  return overWindows(values, (window) => {
    const peak = (window.length + 1) / 2;
    return (
      window.reduce((sum, value, at) => sum + value * Math.min(at + 1, window.length - at), 0) / peak ** 2
    );
  });
}

/** Windows narrow towards the ends, so that each stays centred on its value. */
function overWindows(values: number[], combine: (window: number[]) => number): number[] {
  return values.map((_, at) => {
    const reach = Math.min(REACH, at, values.length - 1 - at);
    return combine(values.slice(at - reach, at + reach + 1));
  });
}
