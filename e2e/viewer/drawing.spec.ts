import {
  BUSH,
  DRAGON,
  draw,
  escapeAfterSegments,
  expect,
  goToHash,
  hashOf,
  load,
  loadAnew,
  passFrames,
  SMALL_SCREEN,
  stateIs,
  statusOf,
  test,
  WHITE_ON_BLACK,
} from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';

test.use({ keepsViewer: true });

const UNIT_VIEW = { x: 0, y: 0, scale: 100 };

test('the page opens on a million-segment dragon that fills the window', async ({ page }) => {
  await loadAnew(page, '?debug#ui=0');
  await stateIs(page, 'done');
  expect((await statusOf(page)).measure.exactSegments).toBe('1048576');
  const ink = (await pixelsOf(page)).ink();
  expect(ink.bottom - ink.top).toBeGreaterThan(700);
  expect((ink.left + ink.right) / 2).toBeCloseTo(640, -1);
});

test('an L is the right way round, and coloured along its length', async ({ page }) => {
  await draw(
    page,
    'axiom: FF+F\nangle: 90\ndepth: 0\ncolors: red blue\nbackground: black\nwidth: 6',
    UNIT_VIEW,
  );
  const pixels = await pixelsOf(page);
  expect(pixels.ink()).toMatchObject({ left: 537, right: 643, top: 197, bottom: 403 });
  const [first, last] = [pixels.rgbAt(640, 350), pixels.rgbAt(590, 200)];
  expect(first[0]).toBeGreaterThan(first[2] + 100);
  expect(last[2]).toBeGreaterThan(last[0] + 100);
  expect(pixels.rgbAt(590, 400)).toEqual([0, 0, 0]);
});

for (const deviceScaleFactor of [1, 2]) {
  test.describe(`at a pixel density of ${deviceScaleFactor}`, () => {
    test.use({ deviceScaleFactor, viewport: { width: 400, height: 300 } });

    test('a line has its width whether it is one segment or a million', async ({ page }) => {
      for (const [width, depth] of [
        [1.25, 0],
        [1.25, 6],
        [1.25, 9],
        [1.25, 20],
        [8, 0],
        [8, 9],
        [8, 20],
      ]) {
        await draw(
          page,
          `axiom: F\nheading: 84\nF -> FF\ndepth: ${depth}\nwidth: ${width}\n${WHITE_ON_BLACK}`,
        );
        const pixels = await pixelsOf(page);
        const rows = Array.from({ length: 100 }, (_, row) => pixels.crossSection(100 + row).width);
        const meanPx = rows.reduce((sum, each) => sum + each) / rows.length;
        expect(Math.abs(meanPx - width * deviceScaleFactor), `width ${width}, depth ${depth}`).toBeLessThan(
          0.3,
        );
      }
    });
  });
}

test('colour and width commands reach the screen', async ({ page }) => {
  await draw(page, "axiom: !(10)F'!(4)FAF\ndepth: 0\nA = COLOR yellow\ncolors: red lime\nbackground: black", {
    ...UNIT_VIEW,
    y: 1.5,
  });
  const pixels = await pixelsOf(page);
  expect([500, 400, 300].map((y) => pixels.rgbAt(640, y))).toEqual([
    [255, 0, 0],
    [0, 255, 0],
    [255, 255, 0],
  ]);
  expect([500, 400].map((y) => Math.round(pixels.crossSection(y).width))).toEqual([10, 4]);
});

test('each paint picks its colours by its own measure', async ({ page }) => {
  const redness = async (paint, places) => {
    await draw(
      page,
      `axiom: F(2)[-F(2)]\nangle: 90\ndepth: 0\ncolors: red blue\nwidth: 6\npaint: ${paint}`,
      UNIT_VIEW,
    );
    const pixels = await pixelsOf(page);
    return places.map(([x, y]) => Math.sign(pixels.rgbAt(x, y)[0] - pixels.rgbAt(x, y)[2]));
  };
  const [foot, knee, tip] = [
    [640, 390],
    [640, 215],
    [830, 200],
  ];
  expect(await redness('vertical', [foot, knee, tip])).toEqual([1, -1, -1]);
  expect(await redness('horizontal', [foot, knee, [660, 200], tip])).toEqual([1, 1, 1, -1]);
  expect(await redness('branch', [foot, knee, [660, 200], tip])).toEqual([1, 1, -1, -1]);
  await draw(page, 'axiom: F(4)\ndepth: 0\ncolors: red blue\nwidth: 6\npaint: radial');
  const radial = await pixelsOf(page);
  expect([60, 400, 740].map((y) => radial.rgbAt(640, y)[0] > 128)).toEqual([false, true, false]);
});

test('a proportional line is a quarter of its step wide, and by-color thins along the path', async ({
  page,
}) => {
  await draw(page, `axiom: F\ndepth: 0\nwidth: proportional\n${WHITE_ON_BLACK}`, UNIT_VIEW);
  expect((await pixelsOf(page)).crossSection(350).width).toBeCloseTo(25, 0);
  await draw(page, `axiom: FFF\ndepth: 0\nwidth: by-color\n${WHITE_ON_BLACK}`, UNIT_VIEW);
  const pixels = await pixelsOf(page);
  expect(pixels.crossSection(350).width).toBeGreaterThan(pixels.crossSection(150).width * 2);
});

test('the picture grows in path order; Escape stops it; it can be explored, and resumed', async ({
  page,
}) => {
  await escapeAfterSegments(page, 100_000);
  await load(page, `${DRAGON}depth: 21\n${WHITE_ON_BLACK}`);
  await stateIs(page, 'cancelled');
  await passFrames(page, 3);
  const stopped = await statusOf(page);
  const partial = await pixelsOf(page);
  expect(stopped.measure.exactSegments).toBe('2097152');
  expect(stopped.progress).toBeLessThan(0.9);
  await passFrames(page, 20);
  expect((await pixelsOf(page)).shareDiffering(partial, 0)).toBe(0);

  await page.keyboard.press('ArrowLeft');
  await page.waitForFunction(
    (x) => window.charniaViewer.status.view.x < x,
    stopped.view.x - 79.9 / stopped.view.scale,
  );
  await expect.poll(async () => Math.round((await pixelsOf(page)).ink().x - partial.ink().x)).toBe(80);
  await page.waitForFunction((lines) => window.charniaViewer.status.linesDrawn >= lines, stopped.linesDrawn);
  expect(await statusOf(page)).toMatchObject({ state: 'cancelled', segmentsDrawn: stopped.segmentsDrawn });

  await page.evaluate(() => window.charniaViewer.resume());
  await stateIs(page, 'done');
  // The dragon covers the plane evenly, so its area tells how much of it is there.
  expect(partial.ink().count / (await pixelsOf(page)).ink().count).toBeCloseTo(stopped.progress, 1);
});

test('a streamed plant is estimated, stops when cancelled, and ends with its exact count in view', async ({
  page,
}) => {
  await escapeAfterSegments(page, 500_000);
  await load(page, `${BUSH}depth: 13\n${WHITE_ON_BLACK}`);
  await stateIs(page, 'cancelled');
  const stopped = await statusOf(page);
  expect(stopped.measure.exactSegments).toBeNull();
  await passFrames(page, 20);
  expect((await statusOf(page)).segmentsDrawn).toBe(stopped.segmentsDrawn);
  await page.evaluate(() => window.charniaViewer.resume());
  await stateIs(page, 'done');
  expect(Number((await statusOf(page)).measure.exactSegments)).toBeGreaterThan(10_000_000);
  const ink = (await pixelsOf(page)).ink();
  expect([ink.top, ink.bottom].map((y) => Math.round(y / 10))).toEqual([4, 76]);
});

test('a rewrite can be cancelled in the middle, and the worker then takes the next job', async ({ page }) => {
  await load(page, 'axiom: FF\ndepth: 900000\nF < F -> FF : 1\nF < F -> F : 100000');
  await page.waitForFunction(() => window.charniaViewer.status.progress > 0);
  await page.keyboard.press('Escape');
  expect(await statusOf(page)).toMatchObject({ state: 'cancelled', activity: 'rewriting' });
  await goToHash(page, hashOf(`${DRAGON}depth: 4`));
  await stateIs(page, 'done');
  expect((await statusOf(page)).linesDrawn).toBe(16);
});

test('nothing of an abandoned job shows', async ({ page }) => {
  await load(page, `${DRAGON}depth: 21\ncolors: red\nbackground: black`);
  await page.waitForFunction(() => window.charniaViewer.status.segmentsDrawn > 0);
  await goToHash(page, hashOf('axiom: F\ndepth: 0\ncolors: blue\nbackground: black'));
  await stateIs(page, 'done');
  await passFrames(page, 10);
  const pixels = await pixelsOf(page);
  expect(pixels.data.some((value, at) => at % 4 === 0 && value > 0)).toBe(false);
  expect(pixels.ink().count).toBeGreaterThan(700);
});

test('a fault that shows only when the system runs keeps the last good picture', async ({ page }) => {
  await draw(page, `${DRAGON}depth: 8`);
  const before = await pixelsOf(page);
  await goToHash(page, hashOf('axiom: F\nangle: 30\ndepth: 2\nF -> F]F'));
  await stateIs(page, 'error');
  await expect(page.getByText('nothing to restore')).toBeVisible();
  expect((await pixelsOf(page)).shareDiffering(before, 0)).toBe(0);
});

test('new colours and widths are drawn from the geometry at hand', async ({ page }) => {
  await page.setViewportSize(SMALL_SCREEN);
  await page.addInitScript(() => {
    window.jobsStarted = 0;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] === 'start') window.jobsStarted++;
      return postMessage.call(this, message, ...rest);
    };
  });
  await draw(page, `${DRAGON}depth: 16\ncolors: red`);
  await page.waitForFunction(() => window.charniaViewer.overview());
  const jobs = await page.evaluate(() => window.jobsStarted);
  expect(jobs).toBeGreaterThan(0);
  await goToHash(page, hashOf(`${DRAGON}depth: 16\ncolors: lime\nwidth: 2\nbackground: blue`));
  await stateIs(page, 'done');
  const pixels = await pixelsOf(page);
  expect(pixels.rgbAt(0, 0)).toEqual([0, 0, 255]);
  expect(pixels.data.some((value, at) => at % 4 === 0 && value > 0)).toBe(false);
  expect(await page.evaluate(() => window.jobsStarted)).toBe(jobs);
});

test('a replay shows just the start of the path, forwards and backwards', async ({ page }) => {
  await page.setViewportSize(SMALL_SCREEN);
  await draw(page, `${DRAGON}depth: 17\n${WHITE_ON_BLACK}`);
  const whole = (await pixelsOf(page)).ink().count;
  for (const share of [0.5, 0.75, 0.25, 0]) {
    await page.evaluate((segments) => window.charniaViewer.setReplay(segments), share * 2 ** 17);
    await stateIs(page, 'done');
    expect((await pixelsOf(page)).ink().count / whole).toBeCloseTo(share, 1);
  }
});
