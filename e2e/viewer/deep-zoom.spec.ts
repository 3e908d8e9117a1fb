import { dragonCorner, hilbertIndex } from '../../src/engine/testing/curve-arithmetic.ts';
import {
  BUSH,
  DRAGON,
  draw,
  expect,
  FERN,
  HILBERT,
  loadAnew,
  SMALL_SCREEN,
  stateIs,
  statusOf,
  test,
  WHITE_ON_BLACK,
} from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';

test.use({ keepsViewer: true });

test('the Hilbert curve at depth 25 has just the edges that the index formula gives', async ({ page }) => {
  const [x, y, scale] = [-21_098_765, 9_876_543, 20];
  await draw(page, `${HILBERT}depth: 25\nwidth: 4\n${WHITE_ON_BLACK}`, { x, y, scale });
  const pixels = await pixelsOf(page);
  const wrong = [];
  for (let dx = -31; dx <= 30; dx++) {
    for (let dy = -19; dy <= 18; dy++) {
      for (const [right, up] of [
        [1, 0],
        [0, 1],
      ]) {
        const gap = hilbertIndex(25, x + dx, y + dy) - hilbertIndex(25, x + dx + right, y + dy + up);
        const drawn = pixels.brightnessAt(640 + (dx + right / 2) * scale, 400 - (dy + up / 2) * scale) > 0.5;
        if (drawn !== (gap === 1n || gap === -1n)) wrong.push([dx, dy, right]);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test('the dragon at depth 50 has its exact count, and its last segments where arithmetic puts them', async ({
  page,
}) => {
  const corners = Array.from({ length: 4000 }, (_, back) =>
    dragonCorner(2n ** 50n - BigInt(back)).map(Number),
  );
  const [[x, y], scale] = [corners[0], 40];
  await draw(page, `${DRAGON}depth: 50\nwidth: 4\n${WHITE_ON_BLACK}`, { x, y, scale });
  expect((await statusOf(page)).measure.exactSegments).toBe('1125899906842624');
  const middles = new Set(
    corners.slice(1).map(([cx, cy], i) => `${(cx + corners[i][0]) / 2 - x},${(cy + corners[i][1]) / 2 - y}`),
  );
  const pixels = await pixelsOf(page);
  const drawn = [];
  const expected = [];
  for (let dx = -9; dx <= 9; dx += 0.5) {
    for (let dy = -9 + (dx % 1 === 0 ? 0.5 : 0); dy <= 9; dy++) {
      if (pixels.brightnessAt(640 + dx * scale, 400 - dy * scale) > 0.5) drawn.push(`${dx},${dy}`);
      if (middles.has(`${dx},${dy}`)) expected.push(`${dx},${dy}`);
    }
  }
  expect(expected.length).toBeGreaterThan(100);
  expect(drawn).toEqual(expected);
});

const FULL_SCREEN = { width: 1280, height: 800 };

for (const [name, text, zoom, screen = SMALL_SCREEN] of [
  ['a dragon', `${DRAGON}depth: 20`, 1, FULL_SCREEN],
  ['a dragon from close up', `${DRAGON}heading: 0\ndepth: 18`, 5],
  ['a Hilbert curve', `${HILBERT}depth: 9`, 1],
  ['a Hilbert curve whose lines barely part', `${HILBERT}depth: 8`, 1],
  ['a fern', `${FERN}depth: 8`, 1],
  ['a stochastic bush', `${BUSH}depth: 9`, 1, FULL_SCREEN],
]) {
  test(`whole and view-dependent geometry look the same for ${name}`, async ({ page }) => {
    await page.setViewportSize(screen);
    const pictures = [];
    for (const geometry of ['whole', 'view']) {
      await draw(page, text, {}, geometry);
      await page.evaluate((factor) => window.charniaViewer.zoomBy(factor), zoom);
      await stateIs(page, 'done');
      expect((await statusOf(page)).geometry).toBe(geometry);
      pictures.push(await pixelsOf(page));
    }
    const inkShare = pictures[0].ink().count / (screen.width * screen.height);
    expect(pictures[1].ink().count / pictures[0].ink().count).toBeCloseTo(1, 1);
    expect(pictures[0].shareDiffering(pictures[1], 64) / inkShare).toBeLessThan(0.03);
  });
}

test('a streamed plant shows its single segments when made again from checkpoints', async ({ page }) => {
  await draw(page, `${BUSH}depth: 12\nwidth: 3\n${WHITE_ON_BLACK}`);
  const [x0, y0, x1, y1] = await page.evaluate(() => window.charniaViewer.segmentAt(3_000_000));
  await page.evaluate((view) => window.charniaViewer.setView(view), { x: x0, y: y0, scale: 200 });
  await stateIs(page, 'done');
  const pixels = await pixelsOf(page);
  for (const along of [0, 50, 100, 200])
    expect(pixels.brightnessAt(640 + (x1 - x0) * along, 400 - (y1 - y0) * along)).toBeGreaterThan(0.9);
  expect(await statusOf(page)).toMatchObject({ geometry: 'view' });
  expect(pixels.ink().count).toBeLessThan(100_000);
});

test('a deep view is one colour, unless the gradient is stretched over it', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 200 });
  await draw(page, `${HILBERT}depth: 25\ncolors: red blue`, { x: -21_098_765, y: 9_876_543, scale: 0.0025 });
  const redRange = async () => {
    const reds = new Set((await pixelsOf(page)).data.filter((_, at) => at % 4 === 0));
    return Math.max(...reds) - Math.min(...reds);
  };
  expect(await redRange()).toBeLessThan(12);
  await page.evaluate(() => window.charniaViewer.setStretch(1));
  await stateIs(page, 'done');
  expect(await redRange()).toBeGreaterThan(240);
});

test('the zoom stops where precision runs out, and still shows clean lines', async ({ page }) => {
  const index = 2n ** 79n + 12_345_678_901_234_567n;
  const [before, [x, y], after] = [index - 1n, index, index + 1n].map((at) => dragonCorner(at).map(Number));
  await draw(page, `${DRAGON}depth: 80\nwidth: 3\n${WHITE_ON_BLACK}`, { x, y, scale: 1e9 });
  const { atZoomLimit, view } = await statusOf(page);
  expect(atZoomLimit).toBe(true);
  expect(view.scale).toBeGreaterThan(100);
  const pixels = await pixelsOf(page);
  expect(pixels.brightnessAt(640, 400)).toBe(1);
  for (const [dx, dy] of [before, after].map(([toX, toY]) => [toX - x, toY - y])) {
    for (const alongPx of [20, 50, 80]) {
      const across = [-3.5, 0, 3.5].map((asidePx) =>
        pixels.brightnessAt(640 + dx * alongPx + dy * asidePx, 400 - dy * alongPx + dx * asidePx),
      );
      expect(across).toEqual([0, 1, 0]);
    }
  }
});

test('an overdrawn figure of 10^14 segments is drawn in full', async ({ page }) => {
  await draw(page, `axiom: F\nangle: 90\ndepth: 30\nF -> F[+F][-F]\n${WHITE_ON_BLACK}`);
  const pixels = await pixelsOf(page);
  const ink = pixels.ink();
  expect(ink.bottom - ink.top).toBeGreaterThan(700);

  // The segments are those of every walk of up to 31 steps that turns after each.
  const middles = new Set();
  let turtles = [[0, 0, 0, 1]];
  for (let step = 0; step <= 30; step++) {
    for (const [x, y, dx, dy] of turtles) middles.add(`${x + dx / 2},${y + dy / 2}`);
    const next = turtles.flatMap(([x, y, dx, dy]) =>
      [1, -1].map((side) => [x + dx, y + dy, side * dy, -side * dx]),
    );
    turtles = [...new Map(next.map((turtle) => [String(turtle), turtle])).values()];
  }
  const { view } = await statusOf(page);
  const wrong = [];
  for (let x = -17; x <= 17; x += 0.5) {
    for (let y = x % 1 === 0 ? -15.5 : -15; y <= 16.5; y++) {
      const drawn =
        pixels.brightnessAt(640 + (x - view.x) * view.scale, 400 - (y - view.y) * view.scale) > 0.4;
      if (drawn !== middles.has(`${x},${y}`)) wrong.push([x, y]);
    }
  }
  expect(wrong).toEqual([]);
});

test('a new depth keeps the same part of the dragon in view', async ({ page }) => {
  const [x, y] = dragonCorner(3n * 2n ** 37n).map(Number);
  await page.setViewportSize({ width: 700, height: 400 });
  await loadAnew(page, `?debug#text=${encodeURIComponent(`${DRAGON}depth: 40`)}&x=${x}&y=${y}&scale=1`);
  await stateIs(page, 'done');
  await page.getByRole('spinbutton', { name: 'Depth' }).press('ArrowUp');
  await page.waitForFunction(() => window.charniaViewer.status.measure.depth === 41);
  const { view } = await statusOf(page);
  const [nextX, nextY] = dragonCorner(3n * 2n ** 38n).map(Number);
  expect(Math.hypot(view.x - nextX, view.y - nextY)).toBeLessThan(3);
  expect(view.scale).toBeCloseTo(Math.SQRT1_2, 3);
});

test('a solid area has no pattern of gaps in it, at any zoom', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 240 });
  for (const [rules, x, y] of [
    [`${HILBERT}depth: 25`, -21_098_765, 9_876_543],
    [`${DRAGON}depth: 50`, ...dragonCorner(2n ** 49n + 2n ** 47n + 123_456_789_012n).map(Number)],
  ]) {
    await draw(page, `${rules}\n${WHITE_ON_BLACK}`, { x, y, scale: 100 });
    for (const scale of [0.011, 0.013, 0.015, 0.017, 0.02, 0.1, 0.3]) {
      await page.evaluate((view) => window.charniaViewer.setView(view), { x, y, scale });
      await stateIs(page, 'done');
      const darkest = (await pixelsOf(page)).data.reduce((least, value) => Math.min(least, value));
      expect(darkest, `at ${scale}`).toBeGreaterThan(225);
    }
  }
});

test('dust shows, however little length it has', async ({ page }) => {
  await draw(page, `axiom: F\nheading: 0\ndepth: 30\nF -> FfF\nf -> fff\n${WHITE_ON_BLACK}`);
  const ink = (await pixelsOf(page)).ink();
  expect([ink.left, ink.right].map((x) => Math.round(x / 8))).toEqual([8, 152]);
  expect(ink.count).toBeGreaterThan(200);
});
