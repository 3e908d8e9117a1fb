import type { Task } from '../task.ts';
import type { Bounds } from '../view/bounds.ts';
import type { Field } from './field.ts';

/** Densities are averaged over cells that follow the view and not its pixels, so all pictures of it agree. */
export const METER_CELLS = 400;
const BINS_PER_OCTAVE = 8;
const LEAST_OCTAVE = -150;
const BINS = 2 * -LEAST_OCTAVE * BINS_PER_OCTAVE;
const ROWS_PER_STEP = 64;
/** A view whose densest cells are fainter than this is dust, and is strengthened until it shows. */
const FAINTEST = 0.2;
/** A cell far below the median lies on the edge of the ink, and says little about it. */
const EDGE_OCTAVES = 12;

/** The densities that set a view's tones, in layers of ink. */
export interface Exposure {
  /** What counts as one whole layer. */
  layer: number;
  /** Of a quarter of the inked area, of half of it, and of all but the very densest places. */
  low: number;
  median: number;
  high: number;
}

/** Of the part of a field that is in a box of its texels. */
export function* exposureOf(field: Field, box: Bounds): Task<Exposure> {
  const cells = yield* cellsOf(field, box);
  const oneLayer = field.sumOf(1);
  const areas = new Float64Array(BINS);
  let densest = 0;
  for (const sum of cells) densest = Math.max(densest, sum);
  const layer = Math.min(oneLayer, densest / FAINTEST) || oneLayer;
  for (const sum of cells) {
    if (!(sum > 0)) continue;
    // Shared between two bins, so that a small change of the view is a small change of the exposure.
    const place = Math.min(BINS - 2, (Math.log2(sum) - LEAST_OCTAVE) * BINS_PER_OCTAVE);
    const area = Math.min(1, sum / layer);
    areas[place | 0] += area * (1 - (place % 1));
    areas[(place | 0) + 1] += area * (place % 1);
  }
  const median = quantileOf(areas, 0.5);
  areas.fill(0, 0, Math.max(0, (Math.log2(median) - EDGE_OCTAVES - LEAST_OCTAVE) * BINS_PER_OCTAVE));
  const inLayers = (sum: number): number => sum / oneLayer;
  return {
    layer: inLayers(layer),
    low: inLayers(quantileOf(areas, 0.25)),
    median: inLayers(median),
    high: inLayers(quantileOf(areas, 0.998)),
  };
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

function quantileOf(areas: Float64Array, share: number): number {
  let left = share * areas.reduce((sum, area) => sum + area, 0);
  let bin = 0;
  for (; bin < BINS - 1 && left >= areas[bin]; bin++) left -= areas[bin];
  return areas[bin] > 0 ? 2 ** ((bin - 0.5 + left / areas[bin]) / BINS_PER_OCTAVE + LEAST_OCTAVE) : 0;
}
