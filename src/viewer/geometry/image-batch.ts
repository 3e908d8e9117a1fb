import type { Bounds } from '../../engine/view/bounds.ts';
import type { DensityImage } from '../../engine/view/density-image.ts';
import { areaOf } from './boxes.ts';
import type { BatchSlice } from './slice.ts';

/** Copying is this much quicker than drawing a tiny sprite. */
const PIXELS_PER_COST = 400;

/** An image by density whose pixels the renderer keeps under `id`. It is one item, which lies where its ink ends on the path. */
export interface ImageBatch {
  kind: 'image';
  id: number;
  count: 1;
  boxPx: Bounds;
  pathStart: number;
  pathLength: 1;
  pathFractions: null;
  bytes: number;
}

export interface ImageCall {
  batch: ImageBatch;
}

/** `drawnTo` is how much of the path it holds. */
export function imageBatchOf(id: number, { boxPx, pixels }: DensityImage, drawnTo: number): ImageBatch {
  // Past 2^53, one segment less would be the same number.
  const pathStart = drawnTo * (1 - 2 * Number.EPSILON) - 1;
  return {
    kind: 'image',
    id,
    count: 1,
    boxPx,
    pathStart,
    pathLength: 1,
    pathFractions: null,
    bytes: pixels.byteLength,
  };
}

export function sliceOfImage(batch: ImageBatch): BatchSlice<ImageCall> {
  const { boxPx, bytes } = batch;
  return bytes > 0
    ? { end: 1, cost: areaOf(boxPx) / PIXELS_PER_COST, call: { batch }, boxPx }
    : { end: 1, cost: 0, call: null };
}
