// Tones are spread by histogram equalisation with limited contrast: most go to the densities that most of the view has.

import { type Task, WORK_PER_STEP } from '../task.ts';
import { type Bounds, extentOf } from '../view/bounds.ts';
import type { Field } from './field.ts';

/** Densities are averaged over cells that follow the view and not its pixels, so all pictures of it agree. */
export const METER_CELLS = 400;
const BINS_PER_OCTAVE = 16;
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
  /** From 0, for a view whose densest ink is like the rest, to 1. */
  unevenness: number;
  /** 0 for the faintest ink, and 1 for the densest but for a few hot spots. */
  toneOf(density: number): number;
}

/** Of the part of a field that is in a box of its texels. */
export function* exposureOf(field: Field, box: Bounds): Task<Exposure> {
  const cells = yield* cellsOf(field, box);
  const densest = greatestOf(cells);
  const layerSum = field.sumOf(1);
  const areas = histogramOf(cells, 1 / layerSum, Math.floor(binOf(densest / layerSum)) + 2);
  const highBin = quantileOf(areas, HIGH_QUANTILE);
  const spread = (highBin - quantileOf(areas, 0.5)) / BINS_PER_OCTAVE;
  const { from, to } = UNEVEN_OCTAVES;
  const unevenness = Math.max(0, Math.min(1, (spread - from) / (to - from)));
  const rises = risesOf(areas, highBin);
  const riseAt = (bin: number): number =>
    rises[bin | 0] + (rises[(bin | 0) + 1] - rises[bin | 0]) * (bin % 1);
  const toneOf = (density: number): number => {
    const bin = binOf(density);
    return (
      1 + (bin < highBin ? riseAt(bin) - riseAt(highBin) : ((bin - highBin) * SLOPE.beyond) / BINS_PER_OCTAVE)
    );
  };
  return { unevenness, toneOf };
}

function binOf(layers: number): number {
  return Math.log2(Math.max(1, layers)) * BINS_PER_OCTAVE;
}

function greatestOf(cells: Float64Array): number {
  let greatest = 0;
  for (let cell = 0; cell < cells.length; cell++) if (cells[cell] > greatest) greatest = cells[cell];
  return greatest;
}

/** The inked area in each bin. A cell is shared between two, so that a small move is a small change of exposure. */
function histogramOf(cells: Float64Array, layersPerSum: number, bins: number): Float64Array {
  const areas = new Float64Array(bins);
  for (let cell = 0; cell < cells.length; cell++) {
    if (!(cells[cell] > 0)) continue;
    const bin = binOf(cells[cell] * layersPerSum);
    const area = Math.min(1, cells[cell] * layersPerSum);
    const whole = Math.min(bins - 2, bin | 0);
    areas[whole] += area * (1 - (bin - whole));
    areas[whole + 1] += area * (bin - whole);
  }
  return areas;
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
function* cellsOf(field: Field, box: Bounds): Task<Float64Array> {
  const cellsPerTexel = Math.min(1, METER_CELLS / extentOf(box));
  const edgesOf = (first: number, end: number): Int32Array =>
    Int32Array.from({ length: Math.ceil((end - first) * cellsPerTexel) + 1 }, (_, cell) =>
      Math.min(end, first + Math.round(cell / cellsPerTexel)),
    );
  const [columnEdges, rowEdges] = [edgesOf(box.minX, box.maxX), edgesOf(box.minY, box.maxY)];
  const columns = columnEdges.length - 1;
  const cells = new Float64Array(columns * (rowEdges.length - 1));
  for (let band = 0, work = 0; band + 1 < rowEdges.length; band++) {
    const rows = rowEdges[band + 1] - rowEdges[band];
    for (let row = rowEdges[band]; row < rowEdges[band + 1]; row++)
      addMeans(field, row, columnEdges, 1 / rows, cells.subarray(band * columns));
    work += rows * field.width;
    if (work < 4 * WORK_PER_STEP) continue;
    yield { work: WORK_PER_STEP, progress: 0 };
    work = 0;
  }
  return cells;
}

/** Adds to each cell a share of the mean of a row's texels between its edges. */
function addMeans(field: Field, row: number, edges: Int32Array, share: number, cells: Float64Array): void {
  const { sums, width, channels, firstInked, endInked } = field;
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    const end = (row * width + Math.min(edges[cell + 1], endInked[row])) * channels;
    let sum = 0;
    for (let at = (row * width + Math.max(edges[cell], firstInked[row])) * channels; at < end; at += channels)
      sum += sums[at];
    if (sum > 0) cells[cell] += (sum * share) / (edges[cell + 1] - edges[cell]);
  }
}

/** In bins, with a fraction. */
function quantileOf(areas: Float64Array, share: number): number {
  let left = share * areas.reduce((sum, area) => sum + area, 0);
  let bin = 0;
  for (; bin < areas.length - 1 && left > areas[bin]; bin++) left -= areas[bin];
  return Math.max(0, bin - 1 + Math.min(1, left / (areas[bin] || 1)));
}
