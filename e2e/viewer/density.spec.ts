import { exported, readPng } from '../../src/export/testing/files.ts';
import { BUSH, draw, expect, stateIs, test, WHITE_ON_BLACK } from '../support/page.ts';
import { Pixels, pixelsOf } from '../support/pixels.ts';

const [WIDTH_PX, HEIGHT_PX] = [480, 320];
test.use({ keepsViewer: true, viewport: { width: WIDTH_PX, height: HEIGHT_PX } });

const TREE = 'axiom: A(1)\nangle: 30\ndepth: 45\nblend: density\nA(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]\n';
const WHOLE = { x: 0, y: 2, scale: 60 };

for (const [name, text, view] of [
  ['a deep tree', TREE, WHOLE],
  ['its crown, with the colours stretched', TREE, { x: 0.4, y: 3.6, scale: 1500, stretch: 1 }],
  ['a light background', `${TREE}background: white\npaint: radial\nexposure: 1`, WHOLE],
  ['a streamed plant', `${BUSH}depth: 8\nblend: density`, { x: 0, y: 300, scale: 0.5 }],
  ['tropism', `${TREE.replace('45', '14')}elasticity: 0.1`, WHOLE],
]) {
  test(`the screen shows what a PNG holds: ${name}`, async ({ page }) => {
    await draw(page, text, view);
    const crop = { centerX: view.x, centerY: view.y, cssPxPerUnit: view.scale, stretch: view.stretch };
    const size = { widthCssPx: WIDTH_PX, heightCssPx: HEIGHT_PX };
    const png = readPng(exported(text, { format: 'png', view: { ...crop, ...size }, widthPx: WIDTH_PX }));
    const file = new Pixels(png.width, png.height, png.data);
    const bare = new Pixels(
      png.width,
      png.height,
      png.data.map((_, at) => png.data[at % 4]),
    );
    expect(file.shareDiffering(bare, 20)).toBeGreaterThan(0.02);
    expect((await pixelsOf(page)).shareDiffering(file, 4)).toBeLessThan(0.001);
  });
}

test('a replay shows the path as far as its limit, forwards and back', async ({ page }) => {
  await draw(page, `axiom: F\nheading: 0\ndepth: 40\nblend: density\nF -> FF\n${WHITE_ON_BLACK}`, {
    x: 2 ** 39,
    y: 0,
    scale: 400 / 2 ** 40,
  });
  for (const share of [0.25, 0.75, 0.5]) {
    await page.evaluate((limit) => window.charniaViewer.setReplay(limit), share * 2 ** 40);
    await expect.poll(async () => (await pixelsOf(page)).ink().right).toBeCloseTo(40 + 400 * share, -0.6);
    await stateIs(page, 'done');
  }
});
