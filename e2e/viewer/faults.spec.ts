import {
  BUSH,
  DRAGON,
  draw,
  expect,
  hashOf,
  load,
  passFrames,
  SMALL_SCREEN,
  stateIs,
  statusOf,
  test,
  WHITE_ON_BLACK,
} from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';

test.use({ viewport: SMALL_SCREEN });

const SLOW = `${BUSH}depth: 13\n${WHITE_ON_BLACK}`;
const midJob = (page) => page.waitForFunction(() => window.charniaViewer.status.segmentsDrawn > 0);

/** By text, what a page that met no fault drew. */
const untroubled = new Map();

async function expectPictureOf(page, text) {
  await stateIs(page, 'done');
  const recovered = await pixelsOf(page);
  if (!untroubled.has(text)) {
    await draw(page, text);
    untroubled.set(text, await pixelsOf(page));
  }
  expect(recovered.ink().count).toBeGreaterThan(1000);
  expect(recovered.shareDiffering(untroubled.get(text), 40)).toBeLessThan(0.0005);
}

test('without WebGL2 the page says so', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.goto('');
  await stateIs(page, 'error');
  await expect(page.getByText(/needs WebGL2/).first()).toBeVisible();
});

test('a worker that is killed in mid-job, with no word of it, is replaced', async ({ page }) => {
  await page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.workers.push(this);
      }
    };
  });
  await load(page, SLOW);
  await midJob(page);
  await page.evaluate(() => window.workers[0].terminate());
  await page.waitForFunction(() => window.workers.length === 2);
  await expectPictureOf(page, SLOW);
});

test('a worker that throws in mid-job is replaced', { tag: '@chromium' }, async ({ page }) => {
  await load(page, SLOW);
  await midJob(page);
  const replaced = page.waitForEvent('worker');
  await page.workers()[0].evaluate(() => void setTimeout(() => self.reportError(new Error('out of order'))));
  await replaced;
  await expectPictureOf(page, SLOW);
});

test('a worker that cannot start is reported', async ({ page }) => {
  await page.route(/drawing\.worker/, (route) => route.abort());
  await load(page, `${DRAGON}depth: 4`);
  await stateIs(page, 'error');
  await expect(page.getByText(/worker keeps failing/)).toBeVisible();
});

test('a GL context that is lost while drawing comes back by itself', async ({ page }) => {
  const text = `${DRAGON}depth: 19`;
  await load(page, text);
  await midJob(page);
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const canvas = document.querySelector('canvas#view');
        canvas.addEventListener('webglcontextrestored', resolve);
        canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
      }),
  );
  await expectPictureOf(page, text);
});

test('after 500 rapid edits and cancels the last edit wins, and memory is flat', {
  tag: '@chromium',
}, async ({ page }) => {
  const last = `${DRAGON}depth: 9`;
  const texts = [
    `${DRAGON}depth: 19`,
    `${BUSH}depth: 12`,
    `${DRAGON}depth: 45`,
    'axiom: FF\ndepth: 20\nF < F -> FF',
    'F -> F]',
  ];
  const session = await page.context().newCDPSession(page);
  const editRapidly = async (count) => {
    await page.evaluate(
      async ([hashes, edits]) => {
        for (let i = 0; i <= edits; i++) {
          const taken = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
          location.replace(i < edits ? hashes[i % (hashes.length - 1)] : hashes.at(-1));
          await taken;
          for (let frame = 0; frame < i % 3; frame++) await new Promise(requestAnimationFrame);
          if (i % 4 === 1)
            document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
        }
      },
      [[...texts, last].map((text) => hashOf(text)), count],
    );
    await stateIs(page, 'done');
    await page.waitForFunction(() => window.charniaViewer.overview());
    await session.send('HeapProfiler.collectGarbage');
    return {
      ...(await statusOf(page)).gpuBytes,
      heap: (await session.send('Runtime.getHeapUsage')).usedSize,
    };
  };
  await draw(page, last);
  const early = await editRapidly(100);
  const late = await editRapidly(400);
  expect(late.geometry).toBe(early.geometry);
  expect(late.pictures).toBeLessThan(5 * SMALL_SCREEN.width * SMALL_SCREEN.height * 4);
  expect(late.heap).toBeLessThan(early.heap + 2_000_000);
  await expectPictureOf(page, last);
});

test('a new size and a new pixel density are drawn sharp and fitted', { tag: '@chromium' }, async ({
  page,
}) => {
  await draw(page, `axiom: F\ndepth: 0\nwidth: 4\n${WHITE_ON_BLACK}`);
  const session = await page.context().newCDPSession(page);
  for (const [width, height, deviceScaleFactor] of [
    [600, 400, 1],
    [600, 400, 2],
    [300, 500, 1.5],
  ]) {
    await session.send('Emulation.setDeviceMetricsOverride', {
      width,
      height,
      deviceScaleFactor,
      mobile: false,
    });
    await page.waitForFunction(
      (px) => document.querySelector('canvas#view').width === px,
      width * deviceScaleFactor,
    );
    await stateIs(page, 'done');
    const pixels = await pixelsOf(page);
    expect(pixels.crossSection(200).width).toBeCloseTo(4 * deviceScaleFactor, 1);
    expect(pixels.ink().top).toBeCloseTo((height * 0.05 - 2) * deviceScaleFactor, -0.5);
  }
});

test('a tab that is hidden in mid-job finishes when it is shown again', async ({ page }) => {
  // Headless tabs are never hidden, so this does what hiding does: it withholds animation frames.
  await page.addInitScript(() => {
    const request = window.requestAnimationFrame;
    const held = [];
    let hidden = false;
    window.requestAnimationFrame = (callback) =>
      request((time) => (hidden ? held.push(callback) : callback(time)));
    window.realFrame = () => new Promise(request.bind(window));
    window.setHidden = (value) => {
      hidden = value;
      Object.defineProperty(document, 'visibilityState', {
        value: hidden ? 'hidden' : 'visible',
        configurable: true,
      });
      document.dispatchEvent(new Event('visibilitychange'));
      for (const callback of held.splice(0)) window.requestAnimationFrame(callback);
    };
  });
  await load(page, SLOW);
  await midJob(page);
  await page.evaluate(async () => {
    window.setHidden(true);
    while (window.charniaViewer.status.measure.exactSegments === null) await window.realFrame();
  });
  await stateIs(page, 'drawing');
  await page.evaluate(() => window.setHidden(false));
  await passFrames(page, 1);
  await expectPictureOf(page, SLOW);
});
