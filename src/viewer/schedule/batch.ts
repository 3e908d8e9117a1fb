// Batches of either dimension, as the scheduler handles them.

import type { Bounds } from '../../engine/view/bounds.ts';
import { positionAt } from '../../engine/view/chunk.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import type { ImpostorBatch, ImpostorCall, LineBatch, LineCall } from '../flat/batch.ts';
import { sliceOfImpostors, sliceOfLines } from '../flat/cost.ts';
import { type ImageBatch, type ImageCall, sliceOfImage } from '../geometry/image-batch.ts';
import type { BatchSlice, Look } from '../geometry/slice.ts';
import { type MarkBatch, type MarkCall, sliceOfMarks } from '../space/mark-batch.ts';

export type Batch = LineBatch | ImpostorBatch | MarkBatch | ImageBatch;

export type DrawCall = LineCall | ImpostorCall | MarkCall | ImageCall;

export function uploadIdsOf(batch: Batch): number[] {
  const lines = batch.kind === 'impostors' ? batch.smallLines : batch;
  return lines ? [lines.id] : [];
}

/** As much of a batch, from `first` and before the path position `limit`, as the budget buys. */
export function sliceOf(
  batch: Batch,
  first: number,
  limit: number,
  budget: number,
  grid: PixelGrid,
  look: Look,
  copiedPx: Bounds | null = null,
): BatchSlice<DrawCall> {
  if (batch.kind === 'image') return sliceOfImage(batch);
  if (batch.kind === 'impostors') return sliceOfImpostors(batch, first, budget, grid, look, copiedPx);
  const last = Math.max(first, linesBefore(batch, limit));
  return batch.kind === 'lines'
    ? sliceOfLines(batch, first, last, budget, grid, look)
    : sliceOfMarks(batch, first, last, budget, grid, look);
}

export function costOfBatches(batches: readonly Batch[], limit: number, grid: PixelGrid, look: Look): number {
  return batches.reduce((sum, batch) => sum + sliceOf(batch, 0, limit, Infinity, grid, look).cost, 0);
}

function linesBefore(batch: LineBatch | MarkBatch, limit: number): number {
  let [low, high] = [0, batch.count];
  if (limit === Infinity) return high;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positionAt(batch, middle) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
