// How lines and impostors are best drawn on a grid, and what that costs. Costs are counted in tiny sprites.

import { TEXELS_PER_PX } from '../../engine/flat/impostors/impostors.ts';
import { LARGEST_FLAT_PX } from '../../engine/paint/gradient.ts';
import { type Bounds, union } from '../../engine/view/bounds.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { areaOf, intersection } from '../geometry/boxes.ts';
import { wholeOf, worldBoxToPx } from '../geometry/grid.ts';
import type { BatchSlice, Look } from '../geometry/slice.ts';
import type { Coloring, ImpostorBatch, ImpostorCall, LineBatch, LineCall } from './batch.ts';
import { atlasGrid, PlacedImpostors } from './impostor-geometry.ts';

/** Past this a square sprite wastes more pixels than a quad's extra corners cost. */
const LARGEST_THIN_SPRITE_PX = 8;
/** Every WebGL2 device in use draws sprites this large. */
const LARGEST_SPRITE_PX = 60;
/** Two joined lines this short together cannot be told from one. */
const LONGEST_PAIR_PX = 1.5;
const QUAD_COST = 2.5;
const LINE_PIXELS_PER_COST = 40;
const IMPOSTOR_COST = 8;
const IMPOSTOR_PIXELS_PER_COST: Record<Coloring, number> = { keep: 70, blend: 70, lookUp: 35 };
/** Over this much of the way between two of its stops, a gradient is as good as straight. */
const LONGEST_BLEND = 0.25;

/** What impostors cost however little of a picture is left to draw. */
export function costOfAtlases(batch: ImpostorBatch, grid: PixelGrid, look: Look): number {
  return sliceOfAtlases(batch, 0, Infinity, grid, look).cost;
}

/** The lines of the small tiles, for a view on `grid`. */
export function sliceOfAtlasLines(batch: ImpostorBatch, grid: PixelGrid, look: Look): BatchSlice<LineCall> {
  const { smallLines } = batch;
  if (!smallLines) return { end: 0, cost: 0, call: null };
  const onAtlas = atlasGrid(batch, grid, look);
  return sliceOfLines(smallLines, 0, smallLines.count, Infinity, onAtlas, look, TEXELS_PER_PX);
}

export function sliceOfLines(
  batch: LineBatch,
  first: number,
  last: number,
  budget: number,
  grid: PixelGrid,
  { painter }: Look,
  texelsPerPx = 1,
): BatchSlice<LineCall> {
  // The chunk's own widths are known even while the figure's are not, and spare its twigs the cost of a trunk.
  const { marginPx, widthPerLength } = painter.viewportDetail(grid.pxPerCssPx, batch.widest);
  const usual = painter.viewportDetail(grid.pxPerCssPx, batch.meanWidths);
  const longestPx = batch.longestLine * grid.pxPerUnit;
  const reachPx = marginPx + (longestPx * widthPerLength) / 2;
  const fullBox = worldBoxToPx(batch.bounds, grid, reachPx, batch.anchor);
  const boxPx = intersection(fullBox, wholeOf(grid));
  if (!boxPx || first === last) return { end: last, cost: 0, call: null };

  const meanPx = Math.min((batch.totalLength / batch.count) * grid.pxPerUnit, grid.widthPx + grid.heightPx);
  const acrossPx = 2 * (usual.marginPx - 1.5) + meanPx * usual.widthPerLength;
  const spritePx = longestPx + 2 * (reachPx - 1.5);
  // A sprite has one colour.
  const largestPx = Math.min(painter.gradient ? LARGEST_FLAT_PX : Infinity, LARGEST_SPRITE_PX / texelsPerPx);
  const sprites = spritePx <= largestPx && (spritePx <= LARGEST_THIN_SPRITE_PX || longestPx <= acrossPx);
  const pixels =
    (sprites ? (meanPx + acrossPx) ** 2 : (meanPx + acrossPx) * (acrossPx + 2)) * texelsPerPx ** 2;
  // Lines bunch up, so a small part of the box may hold far more than its share of them.
  const shareInSight = Math.sqrt(areaOf(boxPx) / areaOf(fullBox));
  const isPlainPath = batch.stride === 2 && batch.commonStyle !== null && widthPerLength === 0;
  const joined = sprites && isPlainPath && 2 * longestPx <= LONGEST_PAIR_PX ? 2 : 1;
  const costPerCall = (sprites ? 1 : QUAD_COST) + (pixels * shareInSight) / LINE_PIXELS_PER_COST;
  // Whole pairs, so that the picture does not depend on where the slices fall.
  const end = Math.min(last, first + joined * Math.ceil(budget / costPerCall));
  return {
    end,
    cost: ((end - first) * costPerCall) / joined,
    call: { batch, first, end, sprites, joined },
    boxPx,
  };
}

export function sliceOfImpostors(
  batch: ImpostorBatch,
  first: number,
  budget: number,
  grid: PixelGrid,
  look: Look,
  copiedPx: Bounds | null,
): BatchSlice<ImpostorCall> {
  const placed = PlacedImpostors.onGrid(batch, grid, copiedPx);
  const coloring = coloringOf(batch, look);
  const screenPx = wholeOf(grid);
  let { end, cost } = sliceOfAtlases(batch, first, budget, grid, look);
  const drawsAtlases = end > first;
  let boxPx: Bounds | null = null;
  while (end < batch.count && cost < budget) {
    if (!placed.place(end++ - batch.firstImpostor)) continue;
    const { x, y, radiusPx, areaPx } = placed;
    const box = { minX: x - radiusPx, minY: y - radiusPx, maxX: x + radiusPx, maxY: y + radiusPx };
    const inSight = intersection(box, screenPx) ?? box;
    boxPx = union(boxPx, inSight);
    const copied = copiedPx && intersection(inSight, copiedPx);
    const share = (areaOf(inSight) - (copied ? areaOf(copied) : 0)) / areaOf(box);
    cost += IMPOSTOR_COST + (areaPx * share) / IMPOSTOR_PIXELS_PER_COST[coloring];
  }
  return { end, cost, call: boxPx || drawsAtlases ? { batch, first, end, coloring } : null, boxPx };
}

function coloringOf({ longestPath }: ImpostorBatch, { painter: { style } }: Look): Coloring {
  if (style.paint === 'index') return 'keep';
  return style.paint === 'path' && longestPath * (style.colors.length - 1) <= LONGEST_BLEND
    ? 'blend'
    : 'lookUp';
}

/** Where few copies repeat, as under `variants`, the atlases are most of the work. */
function sliceOfAtlases(
  batch: ImpostorBatch,
  first: number,
  budget: number,
  grid: PixelGrid,
  look: Look,
): { end: number; cost: number } {
  const parts = PlacedImpostors.ofParts(batch);
  let cost = first === 0 ? sliceOfAtlasLines(batch, grid, look).cost : 0;
  let end = Math.max(1, first);
  for (; end < batch.firstImpostor && cost < budget; end++)
    if (parts.place(end - 1))
      cost += IMPOSTOR_COST + (parts.areaPx * TEXELS_PER_PX ** 2) / IMPOSTOR_PIXELS_PER_COST.keep;
  return { end, cost };
}
