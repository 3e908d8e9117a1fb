// Tones are spread by histogram equalisation with limited contrast: most go to the densities that most of the view has.

import type { Task } from '../task.ts';
import type { Bounds } from '../view/bounds.ts';
import type { Field } from './field.ts';

/** Densities are averaged over cells that follow the view and not its pixels, so all pictures of it agree. */
export const METER_CELLS = 400;
const BINS_PER_OCTAVE = 16;
const ROWS_PER_STEP = 64;
/** A view whose densest cells are fainter than this is dust, and is strengthened until it shows. */
const FAINTEST = 0.2;
/** The brightest tone goes to this quantile, so that a few hot spots do not darken the rest. */
const HIGH_QUANTILE = 0.998;
/** Tones for a doubling of density: at most, which keeps an even fill even, and past that quantile. */
const SLOPE = { most: 0.55, beyond: 0.2 };
/** The limit is reached so many doublings above one layer. Lines are then not dimmed for the few places where they meet. */
const FULL_SLOPE_OCTAVES = 3;
/** The share of the tones that is spread evenly, so that a gap between densities shows too. */
const EVEN_SHARE = 0.25;
/** The histogram is smoothed over this many bins each way, and over more where it is long. */
const SMOOTHING = { leastBins: 4, share: 1 / 24 };
/** Between these doublings from the median to the high quantile, a view goes from even to uneven. */
const UNEVEN_OCTAVES = { from: 0.4, to: 2.4 };

/** How a view's densities become tones. Densities are in layers of ink. */
export interface Exposure {
  /** What counts as one whole layer. */
  layer: number;
  /** From 0, for a view whose densest ink is like the rest, to 1. */
  unevenness: number;
  /** 0 for the faintest ink, and 1 for the densest but for a few hot spots. */
  toneOf(density: number): number;
}

/** Of the part of a field that is in a box of its texels. */
export function* exposureOf(field: Field, box: Bounds): Task<Exposure> {
  const cells = yield* cellsOf(field, box);
  let densest = 0;
  for (const sum of cells) densest = Math.max(densest, sum);
  const layerSum = Math.min(field.sumOf(1), densest / FAINTEST) || field.sumOf(1);
  const binOf = (layers: number): number => Math.log2(Math.max(1, layers)) * BINS_PER_OCTAVE;
  const areas = new Float64Array(Math.floor(binOf(densest / layerSum)) + 2);
  for (let cell = 0; cell < cells.length; cell++) {
    if (!(cells[cell] > 0)) continue;
    // Shared between two bins, so that a small change of the view is a small change of the exposure.
    const bin = binOf(cells[cell] / layerSum);
    const area = Math.min(1, cells[cell] / layerSum);
    areas[bin | 0] += area * (1 - (bin % 1));
    areas[(bin | 0) + 1] += area * (bin % 1);
  }
  const highBin = quantileOf(areas, HIGH_QUANTILE);
  const spread = (highBin - quantileOf(areas, 0.5)) / BINS_PER_OCTAVE;
  const { from, to } = UNEVEN_OCTAVES;
  const unevenness = Math.max(0, Math.min(1, (spread - from) / (to - from)));
  const rises = risesOf(areas, highBin);
  const riseAt = (bin: number): number =>
    rises[bin | 0] + (rises[(bin | 0) + 1] - rises[bin | 0]) * (bin % 1);
  const layer = layerSum / field.sumOf(1);
  const toneOf = (density: number): number => {
    const bin = binOf(density / layer);
    return (
      1 + (bin < highBin ? riseAt(bin) - riseAt(highBin) : ((bin - highBin) * SLOPE.beyond) / BINS_PER_OCTAVE)
    );
  };
  return { layer, unevenness, toneOf };
}

/** How far the tone has risen by each bin. It rises by 1 up to `highBin`, if its slope allows. */
function risesOf(areas: Float64Array, highBin: number): Float64Array {
  const reach = SMOOTHING.leastBins + highBin * SMOOTHING.share;
  const perArea = 1 / (areas.reduce((sum, area) => sum + area, 0) || 1);
  const shares = areas.subarray(0, Math.floor(highBin) + 1).map((_, bin) => {
    let sum = 0;
    for (let near = Math.max(0, Math.ceil(bin - reach)); near < Math.min(areas.length, bin + reach); near++)
      sum += (areas[near] * (reach - Math.abs(near - bin))) / (reach * reach);
    return (1 - EVEN_SHARE) * sum * perArea + EVEN_SHARE / (highBin + 1);
  });
  let gain = 1;
  const slopeAt = (bin: number): number => {
    const most = SLOPE.most * Math.min(1, (bin / BINS_PER_OCTAVE + 0.5) / (FULL_SLOPE_OCTAVES + 0.5));
    return Math.min(most / BINS_PER_OCTAVE, shares[bin] * gain);
  };
  // What the limit cuts off is given to the other bins.
  for (let round = 0; round < 12; round++)
    gain /= shares.reduce((sum, _, bin) => sum + slopeAt(bin) * Math.min(1, highBin - bin), 1e-9);
  const rises = new Float64Array(shares.length + 1);
  for (const bin of shares.keys()) rises[bin + 1] = rises[bin] + slopeAt(bin);
  return rises;
}

/** The mean sum in each cell. */
function* cellsOf({ sums, width, channels, inked }: Field, box: Bounds): Task<Float64Array> {
  const [boxWidth, boxHeight] = [box.maxX - box.minX, box.maxY - box.minY];
  const cellsPerTexel = Math.min(1, METER_CELLS / Math.max(boxWidth, boxHeight));
  const cellOf = (offset: number): number => Math.floor(offset * cellsPerTexel);
  const texelsIn = (cell: number): number =>
    Math.ceil((cell + 1) / cellsPerTexel) - Math.ceil(cell / cellsPerTexel);
  const columns = cellOf(boxWidth) + 1;
  const cells = new Float64Array(columns * (cellOf(boxHeight) + 1));
  if (!inked) return cells;
  const cellOfColumn = Int32Array.from({ length: width }, (_, column) => cellOf(column - box.minX));
  const [minX, endX] = [Math.max(box.minX, inked.minX), Math.min(box.maxX, inked.maxX)];
  for (let row = Math.max(box.minY, inked.minY); row < Math.min(box.maxY, inked.maxY); row++) {
    const first = cellOf(row - box.minY) * columns;
    for (let column = minX; column < endX; column++)
      cells[first + cellOfColumn[column]] += sums[(row * width + column) * channels];
    if (row % ROWS_PER_STEP === 0) yield { work: (ROWS_PER_STEP * width) / 4, progress: 0 };
  }
  for (let cell = 0; cell < cells.length; cell++)
    if (cells[cell] > 0) cells[cell] /= texelsIn(cell % columns) * texelsIn((cell / columns) | 0);
  return cells;
}

/** In bins, with a fraction. */
function quantileOf(areas: Float64Array, share: number): number {
  let left = share * areas.reduce((sum, area) => sum + area, 0);
  let bin = 0;
  for (; bin < areas.length - 1 && left > areas[bin]; bin++) left -= areas[bin];
  return Math.max(0, bin - 1 + Math.min(1, left / (areas[bin] || 1)));
}
