import {
  IMPOSTOR_SIZE,
  TILE_OUTLINE,
  TILE_RADIUS,
  TILE_SIZE,
} from '../../../engine/flat/impostors/impostors.ts';
import { Painter } from '../../../engine/paint/painter.ts';
import type { Chunk } from '../../../engine/view/chunk.ts';
import { PLAIN_STYLE } from '../../../engine/view/line-style.ts';
import type { Rgba, Style } from '../../../language/system.ts';
import { type Size, wholeOf } from '../../geometry/grid.ts';
import type { DrawCall } from '../../schedule/batch.ts';
import type { GpuEffect } from '../../schedule/messages.ts';
import { impostorBatchOf, lineBatchOf } from '../batch.ts';

const WHITE: Rgba = [1, 1, 1, 1];
const STYLE: Style = {
  colors: [WHITE],
  namedColors: [],
  paint: 'path',
  background: WHITE,
  width: { mode: 'fixed', cssPx: 1 },
};
const GRID = { centerX: 0, centerY: 0, pxPerUnit: 1, widthPx: 8, heightPx: 8, pxPerCssPx: 1 };
const PLACE = { originX: 0, originY: 0, unit: 1 };
/** The scheduler's ids start at 1. */
const ID = 0;

/**
 * One of everything, to be drawn out of sight. Drivers finish compiling a shader at its first use, which in
 * software takes a tenth of a second, and the page would have to wait for that in its first frame or gesture.
 */
export function warmUpEffects(): { size: Size; effects: GpuEffect[] } {
  const bounds = { minX: 0, minY: 0, maxX: 1, maxY: 1 };
  const chunk: Chunk = {
    ...PLACE,
    count: 1,
    stride: 4,
    points: Float32Array.of(0, 0, 1, 1),
    styles: Uint32Array.of(PLAIN_STYLE),
    pathStart: 0,
    pathLength: 1,
    pathFractions: Float32Array.of(0),
    bounds,
    longestLine: 1,
    totalLength: 1,
  };
  const atlas = { widthPx: 4, heightPx: 4, tiles: new Float32Array(TILE_SIZE) };
  atlas.tiles[TILE_RADIUS] = 4;
  atlas.tiles.set([4, 0, 0, 4], TILE_OUTLINE);
  const impostors = new Float32Array(IMPOSTOR_SIZE).fill(1, 1);
  const set = {
    ...PLACE,
    linePx: 1,
    smallLines: null,
    smallAtlas: atlas,
    parts: impostors,
    largeAtlas: atlas,
    impostors,
  };
  const [lines, impostorBatch] = [lineBatchOf(ID, chunk), impostorBatchOf(set, null)];
  const calls: DrawCall[] = [
    ...[true, false].map((sprites) => ({ batch: lines, first: 0, end: 1, sprites, joined: 1 })),
    ...(['keep', 'blend', 'lookUp'] as const).map((coloring) => ({
      batch: impostorBatch,
      first: 0,
      end: impostorBatch.count,
      coloring,
    })),
  ];
  const system = { style: STYLE, turtle: { colorCount: 1 }, symbols: [], axiom: [], rules: [] };
  const look = {
    painter: new Painter(system, { bounds, deepestBranch: 0 }),
    pathLength: 1,
    stretched: false,
  };
  const layer = { pictureId: ID, grid: GRID };
  const shown = {
    base: layer,
    top: layer,
    inkShare: 1,
    background: WHITE,
    changedPx: wholeOf(GRID),
    inkedPx: wholeOf(GRID),
  };
  const effects: GpuEffect[] = [
    { on: 'gpu', do: 'upload', batchId: ID, chunk },
    { on: 'gpu', do: 'createPicture', ...layer },
    { on: 'gpu', do: 'draw', ...layer, look, calls, copiedPx: null, cost: 0 },
    { on: 'gpu', do: 'present', ...shown, screen: GRID },
    { on: 'gpu', do: 'present', ...shown, screen: { ...GRID, pxPerUnit: 2 } },
    { on: 'gpu', do: 'present', ...shown, screen: { ...GRID, pxPerUnit: 2 }, inkShare: 0.5 },
    { on: 'gpu', do: 'freeBatch', batchId: ID },
    { on: 'gpu', do: 'freePicture', pictureId: ID },
    { on: 'gpu', do: 'rest' },
  ];
  return { size: GRID, effects };
}
