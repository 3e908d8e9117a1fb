import type { Bounds } from '../../engine/geometry/bounds.ts';
import { LARGEST_FLAT_PX } from '../../engine/paint/gradient.ts';
import type { Painter } from '../../engine/paint/painter.ts';
import { areaOf, intersection } from './boxes.ts';
import type { GpuChunk } from './gpu-chunk.ts';
import { type PixelGrid, wholeOf, worldBoxToPx } from './picture.ts';

/** Past this a square sprite wastes more pixels than a quad's extra corners cost. */
const LARGEST_THIN_SPRITE_PX = 8;
/** Every WebGL2 device in use draws sprites this large. */
const LARGEST_SPRITE_PX = 60;
/** Two joined lines this short together cannot be told from one. */
const LONGEST_PAIR_PX = 1.5;
// Costs are counted in tiny sprites.
const QUAD_COST = 2.5;
const PIXELS_PER_COST = 40;

/** How a chunk is best drawn on a grid. */
export interface ChunkPlan {
  sprites: boolean;
  /** How many lines in a row are drawn as one. */
  joined: number;
  costPerLine: number;
  /** The pixels that it may touch. */
  boxPx: Bounds;
}

/** Null if the chunk is out of sight. */
export function planChunk(chunk: GpuChunk, grid: PixelGrid, painter: Painter): ChunkPlan | null {
  // The chunk's own widths are known even while the figure's are not, and spare its twigs the cost of a trunk.
  const { marginPx, widthPerLength } = painter.viewportDetail(grid.pxPerCssPx, chunk.widest);
  const usual = painter.viewportDetail(grid.pxPerCssPx, chunk.meanWidths);
  const longestPx = chunk.longestLine * grid.pxPerUnit;
  const reachPx = marginPx + (longestPx * widthPerLength) / 2;
  const fullBox = worldBoxToPx(chunk.bounds, grid, reachPx);
  const boxPx = intersection(fullBox, wholeOf(grid));
  if (!boxPx) return null;

  const meanPx = Math.min((chunk.totalLength / chunk.count) * grid.pxPerUnit, grid.widthPx + grid.heightPx);
  const acrossPx = 2 * (usual.marginPx - 1.5) + meanPx * usual.widthPerLength;
  const spritePx = longestPx + 2 * (reachPx - 1.5);
  // A sprite has one colour.
  const largestPx = painter.gradient ? LARGEST_FLAT_PX : LARGEST_SPRITE_PX;
  const sprites = spritePx <= largestPx && (spritePx <= LARGEST_THIN_SPRITE_PX || longestPx <= acrossPx);
  const pixels = sprites ? (meanPx + acrossPx) ** 2 : (meanPx + acrossPx) * (acrossPx + 2);
  // Lines bunch up, so a small part of the box may hold far more than its share of them.
  const shareInSight = Math.sqrt(areaOf(boxPx) / areaOf(fullBox));
  const isPlainPath = chunk.stride === 2 && typeof chunk.styles === 'number' && widthPerLength === 0;
  const joined = sprites && isPlainPath && 2 * longestPx <= LONGEST_PAIR_PX ? 2 : 1;
  const cost = (sprites ? 1 : QUAD_COST) + (pixels * shareInSight) / PIXELS_PER_COST;
  return { sprites, joined, costPerLine: cost / joined, boxPx };
}
