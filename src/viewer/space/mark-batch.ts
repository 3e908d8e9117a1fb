// Marks as the scheduler sees them: where they fall on a grid, and what drawing them costs.

import { OCCLUSION_TAPS_CSS_PX, samplesPerPxFor } from '../../engine/space/shading.ts';
import { rebased } from '../../engine/view/anchor.ts';
import type { Bounds } from '../../engine/view/bounds.ts';
import { buffersOfMarks, type MarkChunk, SPOT_DIAMETER, SPOT_SIZE } from '../../engine/view/marks.ts';
import { projectedBounds } from '../../engine/view/orbit.ts';
import { cornersOf } from '../../engine/view/vector.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { areaOf, intersection } from '../geometry/boxes.ts';
import { wholeOf, worldBoxToPx } from '../geometry/grid.ts';
import type { BatchSlice, Look } from '../geometry/slice.ts';

/** A tube that fits in a square of this many samples is a sprite. */
export const LARGEST_SPRITE_SAMPLES = 12;
const COST = { sprite: 1.2, quad: 4, triangle: 3, perSample: 1 / 30, perShadedPx: 1 / 12 };
const OCCLUSION_REACH_CSS_PX = Math.max(...OCCLUSION_TAPS_CSS_PX.map(Math.abs));

/** A chunk of marks that lives on the GPU alone, under `id`. Sizes are in world units, or in widths. */
export interface MarkBatch
  extends Pick<MarkChunk, 'count' | 'pathStart' | 'pathLength' | 'pathFractions' | 'box'> {
  kind: 'marks';
  id: number;
  tubes: number;
  /** Spots and triangles, and the area of all of them. */
  faces: number;
  faceArea: number;
  longestTube: number;
  totalLength: number;
  /** The widths that commands have set, and the factors on the plain one, as sums over the tubes' lengths and as maxima. */
  sideArea: [set: number, factor: number];
  widest: [set: number, factor: number];
  bytes: number;
}

export interface MarkCall {
  batch: MarkBatch;
  first: number;
  end: number;
}

export function markBatchOf(id: number, chunk: MarkChunk): MarkBatch {
  const { count, pathStart, pathLength, pathFractions, box, unit, tubes, spots, polygons } = chunk;
  const batch: MarkBatch = {
    ...{ kind: 'marks', id, count, pathStart, pathLength, pathFractions, box },
    ...{ tubes: tubes.count, faces: spots.count + polygons.triangles.length / 3, faceArea: 0 },
    ...{ longestTube: 0, totalLength: 0, sideArea: [0, 0], widest: [0, 0] },
    bytes: buffersOfMarks(chunk).reduce((sum, { byteLength }) => sum + byteLength, 0),
  };
  for (let tube = 0; tube < tubes.count; tube++) {
    const length = distanceOf(tubes.ends, tube * 6, tube * 6 + 3) * unit;
    const width = typeof tubes.widths === 'number' ? tubes.widths : tubes.widths[tube * 2];
    const kind = Number(width < 0);
    batch.longestTube = Math.max(batch.longestTube, length);
    batch.totalLength += length;
    batch.sideArea[kind] += Math.abs(width) * length;
    batch.widest[kind] = Math.max(batch.widest[kind], Math.abs(width));
  }
  for (let spot = 0; spot < spots.count; spot++)
    batch.faceArea += (spots.numbers[spot * SPOT_SIZE + SPOT_DIAMETER] * unit) ** 2;
  for (let at = 0, { corners, triangles } = polygons; at < triangles.length; at += 3) {
    const sides = [1, 2].map((corner) => distanceOf(corners, triangles[at] * 3, triangles[at + corner] * 3));
    batch.faceArea += (sides[0] * sides[1] * unit * unit) / 4;
  }
  return batch;
}

export function distanceOf(points: ArrayLike<number>, a: number, b: number): number {
  const [x, y, z] = [points[b] - points[a], points[b + 1] - points[a + 1], points[b + 2] - points[a + 2]];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The marks from `first` up to `last`, as far as the budget buys. */
export function sliceOfMarks(
  batch: MarkBatch,
  first: number,
  last: number,
  budget: number,
  grid: PixelGrid,
  { painter }: Look,
): BatchSlice<MarkCall> {
  const { pxPerWidth = 0, plainWidthPx = 0, widthPerLength } = painter.viewportOn(grid);
  const { pxPerUnit, pxPerCssPx } = grid;
  const [set, factor] = batch.widest;
  const plainPx = Math.max(
    painter.widthTerms(pxPerWidth)[0],
    widthPerLength && (batch.longestTube * pxPerUnit) / 4,
  );
  const reachPx = Math.max(set * pxPerWidth, factor * plainPx) / 2 + 1 + OCCLUSION_REACH_CSS_PX * pxPerCssPx;
  const fullBox = worldBoxToPx(
    projectedBounds(cornersOf(batch.box), grid.orbit),
    rebased(grid, undefined),
    reachPx,
  );
  const boxPx = intersection(fullBox, wholeOf(grid));
  if (!boxPx || first === last) return { end: last, cost: 0, call: null };

  const samplesPerPx = samplesPerPxFor(pxPerCssPx);
  const lengthPx = (batch.totalLength * pxPerUnit) / (batch.tubes || 1);
  const sidePx =
    (batch.sideArea[0] * pxPerWidth + batch.sideArea[1] * plainWidthPx) / (batch.totalLength || 1);
  const acrossPx = Math.max(0.5, sidePx + lengthPx * widthPerLength);
  const isSprite = (lengthPx + acrossPx) * samplesPerPx <= LARGEST_SPRITE_SAMPLES;
  // No mark covers more than the grid.
  const most = (px: number): number => Math.min(px, areaOf(wholeOf(grid)));
  const tubePx = most((lengthPx + acrossPx) * (isSprite ? lengthPx + acrossPx : acrossPx + 1));
  const facePx = most((batch.faceArea * pxPerUnit ** 2) / (batch.faces || 1));
  const shareInSight = Math.sqrt(areaOf(boxPx) / areaOf(fullBox));
  const samples = (batch.tubes * tubePx + batch.faces * facePx) * samplesPerPx ** 2 * shareInSight;
  const total =
    batch.tubes * COST[isSprite ? 'sprite' : 'quad'] + batch.faces * COST.triangle + samples * COST.perSample;
  const costPerMark = Math.max(COST.sprite, total / batch.count);
  const end = Math.min(last, first + Math.ceil(budget / costPerMark));
  return { end, cost: (end - first) * costPerMark, call: { batch, first, end }, boxPx };
}

/** Of making pixels from samples, with ambient occlusion. */
export function costOfShading(boxPx: Bounds): number {
  return areaOf(boxPx) * COST.perShadedPx;
}
