import { exported, readPng } from '../../src/export/testing/files.ts';
import { draw, expect, goToHash, hashOf, passFrames, stateIs, statusOf, test } from '../support/page.ts';
import { Pixels, pixelsOf } from '../support/pixels.ts';

const [WIDTH_PX, HEIGHT_PX] = [320, 240];
test.use({ keepsViewer: true, viewport: { width: WIDTH_PX, height: HEIGHT_PX } });

const COLORS = 'colors: red lime blue\nbackground: black\n';
/** A red ball in front of a green one, which is drawn after it. */
const BALLS = `axiom: [^f(2)@O(2)]'[&f(2)@O(3)]\nangle: 90\ndepth: 0\npaint: index\n${COLORS}`;
const PLANT = `axiom: A(1)\nangle: 40\ndepth: 4\nwidth unit: 0.14\n${COLORS}
A(s) -> !(s)F(s)[&&'{.-f(s/2)++f(s/2)}][^^f(s/3)@c(s/3)f(s/3)@o(s/5)]@O(s/4)'[&A(s*0.7)]/(140)[&A(s*0.6)]\n`;
const HILBERT = `axiom: A\nangle: 90\n${COLORS}
A -> B-F+CFC+F-D&F^D-F+&&CFC+F+B//\nB -> A&F^CFB^F^D^^-F-D^|F^B|FC^F^A//
C -> |D^|F^B-F+C^F^A&&FA&F^C+F+B^F^D//\nD -> |CFB-F+B|FA&F^A&&FB-F+B|FC//\n`;

async function channelInMiddle(page) {
  await stateIs(page, 'done');
  const rgb = (await pixelsOf(page)).rgbAt(WIDTH_PX / 2, HEIGHT_PX / 2);
  return Math.max(...rgb) < 60 ? 'none' : ['red', 'green', 'blue'][rgb.indexOf(Math.max(...rgb))];
}

async function drag(page, button, dx, dy) {
  await page.mouse.move(100, 100);
  await page.mouse.down({ button });
  await page.mouse.move(100 + dx, 100 + dy, { steps: 3 });
  await page.mouse.up({ button });
  await passFrames(page, 2);
  await stateIs(page, 'done');
}

for (const geometry of ['whole', 'view']) {
  test(`in ${geometry} geometry the nearer mark hides the other, from either side`, async ({ page }) => {
    await draw(page, BALLS, {}, geometry);
    expect(await channelInMiddle(page)).toBe('red');
    await goToHash(page, hashOf(BALLS, { yaw: 180 }));
    expect(await channelInMiddle(page)).toBe('green');
  });

  test(`${geometry} geometry in space shows what a PNG holds, for every paint`, async ({ page }) => {
    const view = { x: 0, y: 1.2, scale: 80, yaw: 30, pitch: 15 };
    await draw(page, PLANT, view, geometry);
    for (const paint of ['path', 'vertical', 'radial', 'branch', 'index']) {
      const text = `${PLANT}paint: ${paint}`;
      await goToHash(page, hashOf(text, view));
      await stateIs(page, 'done');
      const size = { widthCssPx: WIDTH_PX, heightCssPx: HEIGHT_PX };
      const crop = { centerX: view.x, centerY: view.y, cssPxPerUnit: view.scale, ...size };
      const orbit = { yaw: view.yaw, pitch: view.pitch };
      const { width, height, data } = readPng(
        exported(text, { format: 'png', view: crop, orbit, widthPx: WIDTH_PX }),
      );
      const file = new Pixels(width, height, data);
      const inkShare = file.ink().count / (WIDTH_PX * HEIGHT_PX);
      expect(inkShare).toBeGreaterThan(0.02);
      expect.soft((await pixelsOf(page)).shareDiffering(file, 32) / inkShare, paint).toBeLessThan(0.06);
    }
  });
}

test('a tube and a ball still fill the view at the closest zoom', async ({ page }) => {
  for (const word of ['^(40)F(4)', '^(40)f@O(2)']) {
    await draw(page, `axiom: ${word}\ndepth: 0\nwidth unit: 1\n${COLORS}`, { x: 0.1, y: 1, scale: 1e11 });
    expect((await pixelsOf(page)).ink().count, word).toBe(WIDTH_PX * HEIGHT_PX);
  }
});

test('in a flat figure later marks lie on top, and a drag pans', async ({ page }) => {
  const square = '{.[f(2)+f(2)+f(2)]}';
  await draw(
    page,
    `axiom: [f-f'@o(9)]''${square}[f+f''''@o(0.5)]\nangle: 90\ndepth: 0\npaint: index\n${COLORS}`,
    { x: -1, y: 1, scale: 40 },
  );
  const pixels = await pixelsOf(page);
  expect([0, 25, 60].map((px) => pixels.rgbAt(WIDTH_PX / 2 + px, HEIGHT_PX / 2))).toEqual([
    [255, 0, 0],
    [0, 0, 255],
    [0, 255, 0],
  ]);
  await drag(page, 'left', 40, 0);
  expect((await statusOf(page)).view).toEqual({ x: expect.closeTo(-2, 12), y: 1, scale: 40 });
});

test('a drag orbits, the other button pans, and keys do both', async ({ page }) => {
  await draw(page, `${PLANT}view: 10 5`);
  await drag(page, 'left', -50, 25);
  expect(await statusOf(page)).toMatchObject({
    fitted: true,
    view: { yaw: expect.closeTo(30), pitch: expect.closeTo(15) },
  });
  await expect(page).toHaveURL(/&yaw=[\d.]+&pitch=[\d.]+/);

  const { view } = await statusOf(page);
  await drag(page, 'right', 30, 0);
  expect((await statusOf(page)).view).toEqual({ ...view, x: expect.closeTo(view.x - 30 / view.scale) });
  const orbit = async () => (({ yaw, pitch }) => [yaw, pitch])((await statusOf(page)).view);
  await page.keyboard.press('2');
  await expect.poll(orbit).toEqual([90, 0]);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(orbit).toEqual([105, 0]);
  await page.keyboard.press('t');
  await expect.poll(async () => (await orbit())[0]).toBeGreaterThan(108);
  await page.keyboard.press('t');
  await stateIs(page, 'done');
});

test('a cube of 7 x 10^10 segments is solid, takes few marks a pixel, and can be replayed', async ({
  page,
}) => {
  await draw(page, `${HILBERT}depth: 12\nview: 30 20`);
  const { linesDrawn, measure } = await statusOf(page);
  expect(measure.exactSegments).toBe(String(8 ** 12 - 1));
  expect(linesDrawn).toBeLessThan(4 * WIDTH_PX * HEIGHT_PX);
  const whole = (await pixelsOf(page)).ink().count;
  expect(await channelInMiddle(page)).not.toBe('none');

  await page.evaluate((limit) => window.charniaViewer.setReplay(limit), 8 ** 11);
  await passFrames(page, 2);
  await stateIs(page, 'done');
  expect((await pixelsOf(page)).ink().count / whole).toBeCloseTo(1 / 4, 0.8);
});

test('a solid figure comes back after a lost context', async ({ page }) => {
  await draw(page, BALLS);
  await page.evaluate(() =>
    document
      .querySelector('canvas#view')
      .getContext('webgl2')
      .getExtension('WEBGL_lose_context')
      .loseContext(),
  );
  await stateIs(page, 'drawing');
  expect(await channelInMiddle(page)).toBe('red');
});
