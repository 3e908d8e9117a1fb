import { DRAGON, draw, expect, load, stateIs, statusOf, test, WHITE_ON_BLACK } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';

test.use({ keepsViewer: true });

/** A dot at the origin, 200 pixels left of the centre and 100 below it. */
const DOT = [
  `axiom: F(0)[f(5)F(0)]\nheading: 200\ndepth: 0\nwidth: 8\n${WHITE_ON_BLACK}`,
  { x: 2, y: 1, scale: 100 },
];

async function dotPlace(page) {
  await stateIs(page, 'done');
  const { x, y } = (await pixelsOf(page)).ink();
  return [Math.round(x), Math.round(y)];
}

test('the wheel keeps the point under the pointer', async ({ page }) => {
  await draw(page, ...DOT);
  await page.mouse.move(440, 500);
  await page.mouse.wheel(0, -600);
  await page.waitForFunction(() => window.charniaViewer.status.view.scale > 300);
  expect(await dotPlace(page)).toEqual([440, 500]);
});

// Firefox's driver sends two single clicks.
test('a double click zooms in on the point under the pointer', { tag: '@chromium' }, async ({ page }) => {
  await draw(page, ...DOT);
  await page.mouse.dblclick(440, 500);
  expect(await dotPlace(page)).toEqual([440, 500]);
  expect((await statusOf(page)).view.scale).toBeCloseTo(200);
});

test('a drag carries the picture with it', async ({ page }) => {
  await draw(page, ...DOT);
  await page.mouse.move(600, 400);
  await page.mouse.down();
  await page.mouse.move(550, 330, { steps: 5 });
  await page.mouse.up();
  expect(await dotPlace(page)).toEqual([390, 430]);
});

const FINGER = { pointerType: 'touch', pointerId: 7, isPrimary: true };

/** Sends events as a held mouse would, unless told otherwise. No driver can make a browser lose a `pointerup`. */
function dispatch(page, ...events) {
  return page.evaluate((list) => {
    const mouse = { pointerType: 'mouse', pointerId: 1, isPrimary: true, buttons: 1, clientY: 400 };
    for (const [type, clientX = 0, init = {}] of list) {
      const target = type === 'blur' ? window : document.querySelector('canvas#view');
      target.dispatchEvent(new PointerEvent(type, { ...mouse, clientX, ...init }));
    }
  }, events);
}

for (const [sign, ...events] of [
  ['a context menu', ['contextmenu']],
  ['a lost capture', ['lostpointercapture']],
  ['a loss of focus', ['blur']],
  ['a move with no button held', ['pointermove', 500, { buttons: 0 }]],
  ['a move with only the right button held', ['pointermove', 500, { buttons: 2 }]],
]) {
  test(`a drag whose pointerup is lost ends at ${sign}`, async ({ page }) => {
    await draw(page, ...DOT);
    await dispatch(page, ['pointerdown', 600], ['pointermove', 550], ...events, ['pointermove', 450]);
    expect(await dotPlace(page)).toEqual([390, 500]);
  });
}

test('a finger whose pointerup is lost does not make the next drag a pinch', async ({ page }) => {
  await draw(page, ...DOT);
  const next = { ...FINGER, pointerId: 8 };
  await dispatch(page, ['pointerdown', 700, FINGER], ['pointerdown', 600, next], ['pointermove', 550, next]);
  expect(await dotPlace(page)).toEqual([390, 500]);
});

test('a finger drags on after a long press', async ({ page }) => {
  await draw(page, ...DOT);
  await dispatch(
    page,
    ['pointerdown', 600, FINGER],
    ['contextmenu', 600, FINGER],
    ['pointermove', 550, FINGER],
  );
  expect(await dotPlace(page)).toEqual([390, 500]);
});

test('two fingers zoom about the point between them', { tag: '@chromium' }, async ({ page }) => {
  await draw(page, ...DOT);
  const touch = await page.context().newCDPSession(page);
  const fingers = (type, reach) =>
    touch.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: reach ? [-1, 1].map((side, id) => ({ x: 440 + side * reach, y: 500, id })) : [],
    });
  await fingers('touchStart', 50);
  for (const reach of [80, 110, 150]) await fingers('touchMove', reach);
  await fingers('touchEnd');
  expect(await dotPlace(page)).toEqual([440, 500]);
  expect((await statusOf(page)).view.scale).toBeCloseTo(300);
});

test('keys pan, zoom and fit', async ({ page }) => {
  await draw(page, ...DOT);
  for (const [key, place] of [
    ['ArrowRight', [360, 500]],
    ['ArrowUp', [360, 580]],
    ['+', [220, 670]],
    ['-', [360, 580]],
  ]) {
    await page.keyboard.press(key);
    expect(await dotPlace(page), key).toEqual(place);
  }
  await page.keyboard.press('f');
  expect(await dotPlace(page)).toEqual([640, 400]);
  expect((await statusOf(page)).fitted).toBe(true);
});

test('a view that is moved while drawing goes on stays where it was put', async ({ page }) => {
  await load(page, 'axiom: F\nangle: 25\ndepth: 13\nF -> F[+F]F[-F]F : 1\nF -> F[+F]F : 2');
  await page.waitForFunction(() => window.charniaViewer.status.segmentsDrawn > 0);
  await page.mouse.move(640, 600);
  await page.mouse.wheel(0, -200);
  await page.waitForFunction(() => !window.charniaViewer.status.fitted);
  const { view } = await statusOf(page);
  await stateIs(page, 'done');
  expect((await statusOf(page)).view).toEqual(view);
});

test('a line does not shake, even where a pixel is a billionth of it', async ({ page }) => {
  for (const scale of [10, 1e4, 1e9]) {
    await draw(page, `axiom: f(1000.1)+F(3)\nangle: 90\nheading: 0\ndepth: 0\nwidth: 3\n${WHITE_ON_BLACK}`, {
      x: 1000.1,
      y: 1.5,
      scale,
    });
    for (const shiftPx of [0, 0.25, 0.5, 7.75]) {
      await page.evaluate((view) => window.charniaViewer.setView(view), {
        x: 1000.1 - shiftPx / scale,
        y: 1.5,
        scale,
      });
      await stateIs(page, 'done');
      expect((await pixelsOf(page)).crossSection(400).middle).toBeCloseTo(640 + shiftPx, 1);
    }
  }
});

test('zooming out from close up never opens a hole', async ({ page }) => {
  await draw(page, `${DRAGON}depth: 20\n${WHITE_ON_BLACK}`, { x: -500, y: -700, scale: 2 });
  await page.waitForFunction(() => window.charniaViewer.overview());
  const { view } = await statusOf(page);
  // The very next frame is read, before anything can have been drawn for it.
  const firstFrame = await page.evaluate(
    async (wider) => {
      const canvas = document.querySelector('canvas#view');
      window.charniaViewer.setView(wider);
      await new Promise(requestAnimationFrame);
      const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      context.drawImage(canvas, 0, 0);
      return context
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.filter((value, at) => at % 4 === 0 && value > 102).length;
    },
    { ...view, scale: 0.4 },
  );
  await stateIs(page, 'done');
  expect(firstFrame / (await pixelsOf(page)).ink().count).toBeGreaterThan(0.9);
});
