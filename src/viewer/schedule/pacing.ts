// GL calls return at once, so only a fence tells how long the GPU took. Work goes to it in slices that
// are sized from those times, which keeps its queue short enough that input is never held up.

/** How long the GPU may take over one slice. */
export const SLICE_MS = {
  /** In a frame that also shows the result. */
  frame: 10,
  /** Where nothing waits, or where a dragged control wants whole pictures more than frames. */
  long: 36,
};

/** A fence may be seen a whole frame late. */
export const LATE_FENCE_MS = 30;
/** In software, the page waits this long for a frame to reach the screen. */
const SHOWING_MS = 35;
/** Timers tell no shorter time than this from none. */
const SHORTEST_MS = 2;
const LONGEST_FENCE_MS = 17;
const COST_PER_MS = { least: 50, most: 2_000_000 };
const CHANGE = { least: 0.5, most: 8 };

export interface Pace {
  /** What a millisecond of the GPU's time buys, counted as `flat/cost.ts` counts. */
  costPerMs: number;
  /** How long a fence takes with no work before it. */
  fenceMs: number;
}

export interface Slice {
  cost: number;
  startMs: number;
  /** Whether the canvas was repainted before it was seen to end. */
  isShown: boolean;
}

/** What software rendering manages. */
export const FIRST_PACE: Pace = { costPerMs: 800, fenceMs: 0 };

export function firstPace(fenceMs: number): Pace {
  return { ...FIRST_PACE, fenceMs: Math.min(fenceMs, LONGEST_FENCE_MS) };
}

/**
 * Any slice, however small, proves a least speed. Only one that was clearly late proves a slow GPU,
 * since the wait for a fence holds much besides the drawing.
 */
export function paceAfter(pace: Pace, { cost, startMs, isShown }: Slice, nowMs: number): Pace {
  const waitedMs = nowMs - startMs;
  // No GPU is as slow as the least pace, so there the wait is the browser's, and smaller slices would not shorten it.
  const fenceMs = pace.costPerMs === COST_PER_MS.least ? waitedMs : Math.min(pace.fenceMs, waitedMs);
  const changeFor = (busyMs: number): number =>
    cost / Math.max(SHORTEST_MS, busyMs - fenceMs) / pace.costPerMs;
  const ownMs = waitedMs - (isShown ? SHOWING_MS : 0);
  // A small slice that was late mostly waited for something else, so it counts for less.
  const weight = Math.min(1, (cost / pace.costPerMs / SLICE_MS.long) * 2);
  const slowing = ownMs > LATE_FENCE_MS ? Math.min(1, changeFor(ownMs)) ** weight : 1;
  const change = changeFor(waitedMs) > 1 ? changeFor(waitedMs) : slowing;
  const costPerMs = pace.costPerMs * Math.max(CHANGE.least, Math.min(CHANGE.most, change));
  return { fenceMs, costPerMs: Math.max(COST_PER_MS.least, Math.min(COST_PER_MS.most, costPerMs)) };
}
