import { extentOf } from '../view/bounds.ts';
import { enlarged, marksOf, NO_TOTALS, sumOf, type Totals } from './totals.ts';

/** Guesses at a drawing that is too large to measure before it is drawn. */
export interface Forecast {
  marks: number;
  /** The same system at the greatest depth that was quick to measure, with its outline enlarged. */
  scaledUp: Totals;
  meanLength: number;
  /** The effort of reading the word, which counts what is rewritten to nothing too. */
  workAt(depth: number): number;
}

/** The same system at a smaller depth. */
export interface EarlierDepth {
  depth: number;
  totals: Totals;
  work: number;
}

/** The forecast box is of use only if a fair part of it will be filled while someone watches. */
const MOST_FORECAST_MARKS = 400_000_000;

/** Forecasts stay finite, however wild. */
const LARGEST_FACTOR = 1e100;

/** By what factor a quantity will grow from the last sample to `depth`. */
function growth(samples: EarlierDepth[], quantity: (sample: EarlierDepth) => number, depth: number): number {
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
export function forecast(samples: EarlierDepth[], depth: number): Forecast {
  const last = samples.at(-1);
  if (!last) return { marks: 0, scaledUp: NO_TOTALS, meanLength: 0, workAt: () => 0 };
  const growthOf = (quantity: (totals: Totals) => number): number =>
    growth(samples, ({ totals }) => quantity(totals), depth);
  const marks = Math.round(marksOf(last.totals) * growthOf(marksOf));
  return {
    marks,
    scaledUp: enlarged(last.totals, growthOf(sizeOf)),
    meanLength: (last.totals.length * growthOf(({ length }) => length)) / (marks || 1),
    workAt: (at) => last.work * growth(samples, ({ work }) => work, at),
  };
}

/** What has been read, completed by the forecast. `expectedMarks` may be better than the forecast's count. */
export function estimate(
  read: Totals,
  forecast: Forecast,
  expectedMarks = forecast.marks,
): Totals & { marks: number } {
  const { scaledUp, meanLength } = forecast;
  const [marksRead, expected] = [marksOf(read), Math.max(1, expectedMarks)];
  // An estimate that has been passed moves in jumps, so that the colours along the path seldom shift.
  const marks = Math.round(
    expected * 1.5 ** Math.ceil(Math.log(Math.max(1, marksRead / expected)) / Math.log(1.5)),
  );
  const isDisproved = marksRead > marks / 10 && sizeOf(read) < sizeOf(scaledUp) / 10;
  const outline =
    marks > MOST_FORECAST_MARKS || isDisproved
      ? read
      : { ...sumOf(read, scaledUp), extremes: [...read.extremes, ...scaledUp.extremes] };
  return { ...outline, marks, length: marks * (marksRead > 0 ? read.length / marksRead : meanLength) };
}

function sizeOf({ box, bounds }: Totals): number {
  const outline = box ?? bounds;
  return outline ? extentOf(outline) : 0;
}
