import type { Stats } from '../figure.ts';
import { type Bounds, extentOf } from '../view/bounds.ts';

/** Guesses at a drawing that is too large to measure before it is drawn. */
export interface Forecast {
  segments: number;
  length: number;
  bounds: Bounds | null;
  /** The effort of reading the word, which counts what is rewritten to nothing too. */
  workAt(depth: number): number;
}

/** The same system at a smaller depth. */
export interface Sample extends Stats {
  work: number;
}

/** Forecasts stay finite, however wild. */
const LARGEST_FACTOR = 1e100;

/** By what factor a quantity will grow from the last sample to `depth`. */
function growth(samples: Sample[], quantity: (stats: Sample) => number, depth: number): number {
  const gap = Math.max(1, Math.floor(samples.length / 4));
  const [early, middle, late] = [2 * gap, gap, 0].map((back) => samples[samples.length - 1 - back]);
  if (!middle || quantity(middle) === 0) return 1;
  const logRatio = Math.log(quantity(late) / quantity(middle));
  const rate = logRatio / (late.depth - middle.depth);
  const earlyRate = early
    ? Math.log(quantity(middle) / quantity(early)) / (middle.depth - early.depth)
    : rate;
  // A rate that keeps falling over many depths is polynomial growth, or a size that settles.
  const slowing = rate < 0.75 * earlyRate && rate < 0.35 && middle.depth > 0;
  const logFactor = slowing
    ? (logRatio * Math.log(depth / late.depth)) / Math.log(late.depth / middle.depth)
    : rate * (depth - late.depth);
  return Math.min(LARGEST_FACTOR, Math.exp(logFactor));
}

/** Extrapolates from the same system at smaller depths, given in rising order. */
export function forecast(samples: Sample[], depth: number): Forecast {
  const last = samples.at(-1);
  if (!last) return { segments: 0, length: 0, bounds: null, workAt: () => 0 };
  const { bounds } = last;
  const size = growth(samples, (stats) => (stats.bounds ? extentOf(stats.bounds) : 0), depth);
  return {
    segments: Math.round(Number(last.segments) * growth(samples, (stats) => Number(stats.segments), depth)),
    length: last.length * growth(samples, (stats) => stats.length, depth),
    bounds: bounds && {
      minX: bounds.minX * size,
      minY: bounds.minY * size,
      maxX: bounds.maxX * size,
      maxY: bounds.maxY * size,
    },
    workAt: (at) => last.work * growth(samples, (stats) => stats.work, at),
  };
}
