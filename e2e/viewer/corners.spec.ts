import { exported, readPng } from '../../src/export/testing/files.ts';
import { DRAGON, draw, expect, HILBERT, statusOf, test } from '../support/page.ts';
import { Pixels, pixelsOf } from '../support/pixels.ts';

const [WIDTH_PX, HEIGHT_PX] = [400, 300];
test.use({ keepsViewer: true, viewport: { width: WIDTH_PX, height: HEIGHT_PX } });

const ROUND = '\ncorners: round';

for (const [name, text, view] of [
  ['a small dragon', `${DRAGON}depth: 8\nwidth: 3`, { x: -5, y: 5, scale: 20 }],
  ['a deep dragon', `${DRAGON}depth: 50\nwidth: 3`, { x: 0, y: 0, scale: 20 }],
  ['a streamed curve', `${HILBERT}depth: 4\njitter: 1\nwidth: 3`, { x: -7, y: 7, scale: 20 }],
  ['proportional widths', `${HILBERT}depth: 4\nwidth: proportional 0.4`, { x: -7, y: 7, scale: 90 }],
]) {
  test(`the screen has the round corners of a PNG: ${name}`, async ({ page }) => {
    await draw(page, text + ROUND, view);
    const crop = {
      centerX: view.x,
      centerY: view.y,
      cssPxPerUnit: view.scale,
      widthCssPx: WIDTH_PX,
      heightCssPx: HEIGHT_PX,
    };
    const [round, sharp] = [ROUND, ''].map((line) => {
      const png = readPng(exported(text + line, { format: 'png', view: crop, widthPx: WIDTH_PX }));
      return new Pixels(png.width, png.height, png.data);
    });
    const screen = await pixelsOf(page);
    expect(screen.shareDiffering(sharp, 40)).toBeGreaterThan(0.01);
    expect(screen.shareDiffering(round, 40)).toBeLessThan(0.001);
  });
}

test('segments under a pixel are still drawn from whole geometry', async ({ page }) => {
  await draw(page, `${DRAGON}depth: 16${ROUND}`, { x: 0, y: 0, scale: 0.8 });
  expect((await statusOf(page)).geometry).toBe('whole');
});
