import { PLAIN_STYLE } from '../../engine/geometry/line-style.ts';
import { Painter } from '../../engine/paint/painter.ts';
import type { Rgba, Style } from '../../language/system.ts';
import { Fence } from './fence.ts';
import type { Gpu } from './gpu.ts';
import { deleteChunk, uploadChunk } from './gpu-chunk.ts';
import { wholeOf } from './picture.ts';

const WHITE: Rgba = [1, 1, 1, 1];
const STYLE: Style = {
  colors: [WHITE],
  namedColors: [],
  paint: 'path',
  background: WHITE,
  width: { mode: 'fixed', cssPx: 1 },
};
const GRID = { centerX: 0, centerY: 0, pxPerUnit: 1, widthPx: 8, heightPx: 8, pxPerCssPx: 1 };

/**
 * Draws one of everything out of sight. Drivers finish compiling a shader at its first use, which in
 * software takes a tenth of a second, and the page would have to wait for that in its first frame.
 */
export function warmUp({ gl, lines, compositor, pictures }: Gpu): Promise<void> {
  const bounds = { minX: 0, minY: 0, maxX: 1, maxY: 1 };
  const chunk = uploadChunk(gl, {
    count: 1,
    stride: 4,
    points: Float32Array.of(0, 0, 1, 1),
    originX: 0,
    originY: 0,
    unit: 1,
    styles: Uint32Array.of(PLAIN_STYLE),
    pathStart: 0,
    pathLength: 1,
    pathFractions: Float32Array.of(0),
    bounds,
    longestLine: 1,
    totalLength: 1,
  });
  const system = { style: STYLE, turtle: { colorCount: 1 }, symbols: [], axiom: [], rules: [] };
  const look = { painter: new Painter(system, { bounds, deepestBranch: 0 }), pathLength: 1 };
  const layer = { picture: pictures.take(GRID), grid: GRID };
  const target = pictures.take(GRID);
  lines.draw(
    layer,
    look,
    [true, false].map((sprites) => ({ chunk, first: 0, count: 1, sprites, joined: 1 })),
  );
  for (const screen of [GRID, { ...GRID, pxPerUnit: 2 }]) {
    compositor.show(target.framebuffer, [layer], screen, WHITE, {
      changedPx: wholeOf(GRID),
      inkedPx: wholeOf(GRID),
    });
  }
  deleteChunk(gl, chunk);
  for (const picture of [layer.picture, target]) pictures.giveBack(picture);
  pictures.trim(0);
  return new Promise((resolve) => new Fence(gl, resolve));
}
