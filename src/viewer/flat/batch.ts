// Lines and impostors as the scheduler sees them: enough to tell what drawing them costs, without the vertices.

import {
  buffersOfImpostors,
  IMPOSTOR_PATH_LENGTH,
  IMPOSTOR_SIZE,
  type ImpostorSet,
} from '../../engine/flat/impostors/impostors.ts';
import { bytesOf, type Chunk } from '../../engine/view/chunk.ts';
import { meanWidthsOf, type Widths, widestOf } from '../../engine/view/widths.ts';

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
  /** Its items are the small atlas as a whole, each part of the large one, and from `firstImpostor` on the impostors. */
  count: number;
  firstImpostor: number;
  /** The largest share of the path that one of them covers. */
  longestPath: number;
  bytes: number;
}

/** How to draw some lines. `joined` lines in a row are drawn as one. */
export interface LineCall {
  batch: LineBatch;
  first: number;
  end: number;
  sprites: boolean;
  joined: number;
}

/**
 * How a tile's texels become colours: `keep` takes them as they are, `blend` mixes the colours of an impostor's
 * two ends, and `lookUp` finds each pixel's own, which takes twice as long.
 */
export type Coloring = 'keep' | 'blend' | 'lookUp';

export interface ImpostorCall {
  batch: ImpostorBatch;
  coloring: Coloring;
  first: number;
  end: number;
}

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
  const { impostors } = set;
  const firstImpostor = 1 + set.parts.length / IMPOSTOR_SIZE;
  let longestPath = 0;
  for (let at = IMPOSTOR_PATH_LENGTH; at < impostors.length; at += IMPOSTOR_SIZE)
    longestPath = Math.max(longestPath, impostors[at]);
  return {
    ...set,
    kind: 'impostors',
    smallLines,
    count: firstImpostor + impostors.length / IMPOSTOR_SIZE,
    firstImpostor,
    longestPath,
    bytes,
  };
}
