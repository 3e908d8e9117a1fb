import type { Measure } from '../../engine/measure.ts';

export interface Range {
  min: number;
  max: number;
  step: number;
}

/** A range with round ends in which `value` has room to grow and to shrink. */
export function rangeAround(value: number): Range {
  const size = Math.min(1e100, Math.max(1e-100, Math.abs(value) || 0.5));
  const power = Math.floor(Math.log10(size * 1.5));
  const reach =
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((end) => end >= size * 1.5) ?? size;
  const step = Number(`1e${Math.ceil(Math.log10(reach / 600))}`);
  return { min: value > 0 ? 0 : -reach, max: reach, step };
}

/** How many segments the end of the depth slider should give. */
const MOST_SEGMENTS = { summarised: 2 ** 60, streamed: 1e8 };
const DEEPEST = { unknown: 30, least: 8, most: 100 };

/** Reaches as deep as the figure can usefully go, judged by how fast it has grown. */
export function depthRange(measure: Measure | null): Range {
  let max = DEEPEST.unknown;
  if (measure && measure.depth > 0 && measure.segments > 1) {
    const most = MOST_SEGMENTS[measure.summarised ? 'summarised' : 'streamed'];
    max = Math.round((Math.ceil(measure.depth) * Math.log(most)) / Math.log(measure.segments));
  }
  return { min: 0, max: Math.max(DEEPEST.least, Math.min(DEEPEST.most, max)), step: 1 };
}
