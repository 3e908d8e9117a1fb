import type { Task } from '../../task.ts';
import { type Chunk, positionAt, styleAt } from '../../view/chunk.ts';
import type { Viewport } from '../../view/viewport.ts';
import { LineDecimator } from '../geometry/line-decimator.ts';
import { isFilled } from '../summary/filled-area.ts';
import type { Summary } from '../summary/summary.ts';
import { ViewExpander, type ViewTraits } from '../summary/view-expander.ts';
import type { Tile } from './atlas-packer.ts';
import type { Atlas } from './impostors.ts';
import type { TileWidths } from './tile-widths.ts';

/** The proxies of a filled tile have to reach into its corners, or pinholes would open where tiles meet. */
const FILLED_CELL_SHARE = 0.75;

/** The lines of all the tiles of an atlas, in its pixels. Each tile is a tiny view, as fine as the true one. */
export function* linesOfTiles(
  tiles: Tile[],
  atlas: Atlas,
  root: Summary,
  traits: ViewTraits,
  viewport: Viewport,
  widths: TileWidths | null,
): Task<Chunk | null> {
  const shared = { pathSegments: root.segments, decimator: new LineDecimator() };
  const pieces: [Tile, Chunk][] = [];
  for (const tile of tiles) {
    const { subtree, pxPerUnit } = tile;
    const sidePx = 2 * subtree.radius * pxPerUnit;
    const { centerX, centerY } = subtree;
    const cellPx = viewport.cellPx * (isFilled(traits.inkDensity, viewport) ? FILLED_CELL_SHARE : 1);
    const view = { ...viewport, cellPx, centerX, centerY, pxPerUnit, widthPx: sidePx, heightPx: sidePx };
    const expander = new ViewExpander(subtree.alone(), traits, view, shared);
    for (const { work, chunk } of expander.chunks()) {
      if (chunk) pieces.push([tile, chunk]);
      yield { work, progress: 0 };
    }
  }
  return pieces.length > 0 ? joined(pieces, atlas, widths) : null;
}

function joined(pieces: [Tile, Chunk][], { widthPx, heightPx }: Atlas, widths: TileWidths | null): Chunk {
  const count = pieces.reduce((sum, [, chunk]) => sum + chunk.count, 0);
  const points = new Float32Array(count * 4);
  const styles = new Uint32Array(count);
  const pathFractions = new Float32Array(count);
  let [out, longestLine, totalLength] = [0, 0, 0];
  for (const [{ subtree, pxPerUnit, shade, x, y }, chunk] of pieces) {
    for (let line = 0; line < chunk.count; line++, out++) {
      for (let i = 0; i < 4; i++) points[out * 4 + i] = chunk.points[line * 4 + i] + (i % 2 === 0 ? x : y);
      styles[out] = widths?.styleIn(shade, styleAt(chunk, line)) ?? styleAt(chunk, line);
      pathFractions[out] = positionAt(chunk, line) / subtree.segments;
    }
    longestLine = Math.max(longestLine, chunk.longestLine * pxPerUnit);
    totalLength += chunk.totalLength * pxPerUnit;
  }
  return {
    count,
    stride: 4,
    points,
    originX: 0,
    originY: 0,
    unit: 1,
    styles,
    pathStart: 0,
    pathLength: 1,
    pathFractions,
    bounds: { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx },
    longestLine,
    totalLength,
  };
}
