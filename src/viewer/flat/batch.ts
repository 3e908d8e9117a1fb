// Geometry as the scheduler sees it: enough to tell what drawing it costs, without the vertices.

import { bytesOf, type Chunk } from '../../engine/geometry/chunk.ts';
import { meanWidthsOf, type Widths, widestOf } from '../../engine/geometry/widths.ts';
import { buffersOfImpostors, IMPOSTOR_SIZE, type ImpostorSet } from '../../engine/impostors/impostors.ts';
import type { Painter } from '../../engine/paint/painter.ts';

/** How lines are coloured. */
export interface Look {
  painter: Painter;
  /** The path position at which the gradient ends. */
  pathLength: number;
  /** The gradient is spread over the view, and path positions run from 0 to 1. */
  stretched: boolean;
}

/** A chunk whose vertices live on the GPU alone, under `id`. */
export interface LineBatch extends Omit<Chunk, 'points' | 'styles'> {
  kind: 'lines';
  id: number;
  /** Null if the lines differ. */
  commonStyle: number | null;
  widest: Widths;
  meanWidths: Widths;
  bytes: number;
}

/** Impostors are few, and only those in sight are sent to the GPU, so they stay in this thread. */
export interface ImpostorBatch extends Omit<ImpostorSet, 'smallLines'> {
  kind: 'impostors';
  smallLines: LineBatch | null;
  count: number;
  bytes: number;
}

export type Batch = LineBatch | ImpostorBatch;

/** How to draw some lines. `joined` lines in a row are drawn as one. */
export interface LineCall {
  batch: LineBatch;
  first: number;
  end: number;
  sprites: boolean;
  joined: number;
}

/** The call that starts at a batch's first impostor also draws its atlases, for those that follow. */
export interface ImpostorCall {
  batch: ImpostorBatch;
  first: number;
  end: number;
}

export type DrawCall = LineCall | ImpostorCall;

export function lineBatchOf(id: number, chunk: Chunk): LineBatch {
  const { points, styles, ...rest } = chunk;
  return {
    ...rest,
    kind: 'lines',
    id,
    commonStyle: typeof styles === 'number' ? styles : null,
    widest: widestOf(styles),
    meanWidths: meanWidthsOf(styles),
    bytes: bytesOf(chunk),
  };
}

export function impostorBatchOf(set: ImpostorSet, smallLines: LineBatch | null): ImpostorBatch {
  const bytes = buffersOfImpostors(set).reduce((sum, { byteLength }) => sum + byteLength, 0);
  return { ...set, kind: 'impostors', smallLines, count: set.impostors.length / IMPOSTOR_SIZE, bytes };
}

export function uploadIdsOf(batch: Batch): number[] {
  const lines = batch.kind === 'lines' ? batch : batch.smallLines;
  return lines ? [lines.id] : [];
}
