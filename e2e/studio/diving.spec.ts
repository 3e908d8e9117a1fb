import { dragonCorner } from '../../src/engine/testing/curve-arithmetic.ts';
import { DRAGON, HILBERT, passFrames, WHITE_ON_BLACK } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, stateIs, statusOf, test, textHash } from './support/studio.ts';

test.use({ viewport: { width: 900, height: 480 } });

const SNOWFLAKE = 'axiom: F++F++F\nangle: 60\nF -> F-F++F-F\n';
const HAND = [660, 240];
const depthOf = ({ measure }) => measure.depth;

/** Turns the wheel, a notch in each frame, with the pointer held still. */
async function turnWheel(page, [clientX, clientY], notches) {
  await page.evaluate(
    async ([place, count]) => {
      for (let notch = 0; notch < Math.abs(count); notch++) {
        const init = { ...place, deltaY: -120 * Math.sign(count), cancelable: true };
        document.querySelector('#view').dispatchEvent(new WheelEvent('wheel', init));
        await new Promise(requestAnimationFrame);
      }
    },
    [{ clientX, clientY }, notches],
  );
  await stateIs(page, 'done');
}

function placeOnCurve(page, share) {
  return page.evaluate(async (fraction) => {
    const viewer = window.charniaViewer;
    const [x, y] = await viewer.segmentAt(Math.floor(viewer.status.measure.segments * fraction));
    return viewer.worldToCssPx([x, y]).map(Math.round);
  }, share);
}

async function hasInkNear(page, [x, y], reachPx) {
  const pixels = await pixelsOf(page);
  const offsets = Array.from({ length: 2 * reachPx + 1 }, (_, i) => i - reachPx);
  return offsets.some((dx) => offsets.some((dy) => pixels.brightnessAt(x + dx, y + dy) > 0.4));
}

test('a still hand stays on the snowflake past the digits of a double, and its link comes back there', async ({
  page,
  studio,
}) => {
  await studio.open(`${SNOWFLAKE}depth: 60\n`);
  const [x, y] = await placeOnCurve(page, 0.37);
  const hand = [x + 12, y - 9];
  await turnWheel(page, hand, 140);
  expect((await statusOf(page)).magnification).toBeGreaterThan(1e18);
  expect(await hasInkNear(page, hand, 2)).toBe(true);
  await expect(studio.control('button', 'Stretch colours')).toHaveAttribute('aria-pressed', 'true');

  const { view } = await statusOf(page);
  await expect(page).toHaveURL(new RegExp(`&x=-?\\d{20,}&y=-?\\d{20,}&scale=${view.scale}&stretch=0.99$`));
  const before = await pixelsOf(page);
  await studio.visit(new URL(page.url()).hash);
  const [was, is] = [before, await pixelsOf(page)].map((pixels) => pixels.ink());
  expect(Math.hypot(was.x - is.x, was.y - is.y)).toBeLessThan(0.5);
});

test('an empty view goes back to the curve at its own magnification, and an edit stays on it', async ({
  page,
  studio,
}) => {
  await studio.visit(`${textHash(`${SNOWFLAKE}depth: 100\n${WHITE_ON_BLACK}`)}&x=1e46&y=3e47&scale=3`);
  await studio.press('Back to the curve');
  await studio.expectStatus(({ state, linesDrawn }) => state === 'done' && linesDrawn > 0).toBe(true);
  const { view, stretch } = await statusOf(page);
  expect([view.scale, stretch]).toEqual([3, 0]);

  await studio.control('slider', 'Angle').fill('65');
  await studio.expectStatus(({ view: { x } }) => x).not.toBe(view.x);
  await stateIs(page, 'done');
  expect(await hasInkNear(page, HAND, 150)).toBe(true);
});

test('a width in world units is measured again, and a close view stays where it is', async ({
  page,
  studio,
}) => {
  await studio.open('axiom: A\nangle: 40\ndepth: 6\nA -> F[&A]/(90)[^A]\nwidth unit: 0.01\nwidth: 1');
  await turnWheel(page, await placeOnCurve(page, 0.37), 25);
  await stateIs(page, 'done');
  const { view, measure, magnification } = await statusOf(page);
  expect(magnification).toBeGreaterThan(16);
  await studio.typeAtEnd('0');
  await studio
    .expectStatus((status) => status.measure.bounds.maxY - measure.bounds.maxY)
    .toBeCloseTo(0.045, 3);
  await stateIs(page, 'done');
  expect((await statusOf(page)).view).toEqual(view);
});

test('a depth that is typed digit by digit keeps the place of a dive, and Undo comes back to it exactly', async ({
  page,
  studio,
}) => {
  await studio.open(`${SNOWFLAKE}depth: 40`);
  await turnWheel(page, await placeOnCurve(page, 0.37), 90);
  const { exactView, magnification } = await statusOf(page);
  await studio.editor.focus();
  await page.keyboard.press('ControlOrMeta+End');
  for (const [key, depth] of [
    ['Backspace', 4],
    ['1', 41],
  ]) {
    await page.keyboard.press(key);
    await studio.expectStatus(({ measure }) => measure.depth).toBe(depth);
  }
  await stateIs(page, 'done');
  expect((await statusOf(page)).magnification / magnification).toBeCloseTo(1, 1);
  expect((await statusOf(page)).linesDrawn).toBeGreaterThan(0);
  while (!(await studio.source()).endsWith('40')) await page.keyboard.press('ControlOrMeta+z');
  await studio
    .expectStatus((status) =>
      String([status.exactView.anchor?.x, status.exactView.x, status.exactView.scale]),
    )
    .toBe(String([exactView.anchor?.x, exactView.x, exactView.scale]));
});

test('a view between the lines of one chunk is empty too, and a dive from it starts on the curve', async ({
  page,
  studio,
}) => {
  await studio.visit(
    `${textHash(`axiom: F+F+F+F\nheading: 0\njitter: 1\n${WHITE_ON_BLACK}`)}&x=0.4&y=0.5&scale=1e9`,
  );
  await expect(studio.control('button', 'Back to the curve')).toBeVisible();
  await studio.press('Dive');
  await expect(studio.control('button', 'Dive')).toHaveAttribute('aria-pressed', 'true');
  expect(Math.abs((await statusOf(page)).view.x)).toBeLessThan(0.05);
});

test('a text of the user’s keeps its depth until detail is told to follow the zoom, and Fit gives it back', async ({
  page,
  studio,
}) => {
  const text = `${SNOWFLAKE}depth: 5\n`;
  await studio.open(text);
  const follows = studio.control('button', 'Detail follows zoom');
  await expect(follows).toHaveCount(0);
  const hand = await placeOnCurve(page, 0.37);
  await turnWheel(page, hand, 10);
  await expect(follows).toHaveClass(/primary/);
  const { magnification, measure } = await statusOf(page);
  expect(measure.depth).toBe(5);

  studio.mayKeepPage = false;
  await follows.click();
  await studio.expectSource().toMatch(/depth: (9|10)/);
  await studio.expectStatus(depthOf).toBeGreaterThan(5);
  await stateIs(page, 'done');
  expect((await statusOf(page)).magnification / magnification).toBeCloseTo(1, 1);
  expect(await hasInkNear(page, hand, 8)).toBe(true);

  await turnWheel(page, hand, 30);
  await studio.expectStatus(depthOf).toBeGreaterThan(13);
  await stateIs(page, 'done');
  expect(await hasInkNear(page, hand, 12)).toBe(true);
  await studio.press('Fit');
  await studio.expectStatus(depthOf).toBe(5);
  await stateIs(page, 'done');
  expect([(await studio.source()).trim(), (await statusOf(page)).stretch]).toEqual([text.trim(), 0]);
});

test('a first visitor who only turns the wheel never runs out of detail, and nothing is stored', async ({
  page,
  studio,
}) => {
  studio.mayKeepPage = false;
  await studio.visit('');
  const { depth } = (await statusOf(page)).measure;
  const hand = await placeOnCurve(page, 0.37);
  const segmentCssPx = ({ measure, view }) => (measure.length / measure.segments) * view.scale;
  for (let turn = 0; turn < 3; turn++) await turnWheel(page, hand, 15);
  await studio.expectStatus(segmentCssPx).toBeLessThan(30);
  await stateIs(page, 'done');
  const close = await statusOf(page);
  expect(close.magnification).toBeGreaterThan(1e5);
  await expect(page).toHaveURL(new RegExp(`#preset=dragon&depth=${close.measure.depth}&x=`));
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => /draft/.test(key)))).toEqual([]);

  await turnWheel(page, hand, -46);
  await studio.expectStatus(depthOf).toBe(depth);
});

test('a link to a close view of a preset shows the depth that it names', async ({ page, studio }) => {
  await studio.visit('#preset=dragon&depth=12&scale=200');
  await expect(studio.control('button', 'Detail follows zoom')).toHaveAttribute('aria-pressed', 'true');
  await passFrames(page, 10);
  await stateIs(page, 'done');
  expect((await statusOf(page)).measure.depth).toBe(12);
});

test('a dive deepens the figure, ends on a sharp picture, and gives way to the hand', async ({
  page,
  studio,
}) => {
  await studio.open(`${HILBERT}depth: 4\n`);
  const dive = studio.control('button', 'Dive');
  await dive.click();
  await studio
    .expectStatus(({ measure, magnification }) => measure.depth > 10 && magnification > 2)
    .toBe(true);
  await page.keyboard.press('Escape');
  await expect(dive).toHaveAttribute('aria-pressed', 'false');
  await stateIs(page, 'done');
  const { view } = await statusOf(page);
  await passFrames(page, 5);
  expect((await statusOf(page)).view).toEqual(view);

  await dive.click();
  await expect(dive).toHaveAttribute('aria-pressed', 'true');
  await turnWheel(page, HAND, -1);
  await expect(dive).toHaveAttribute('aria-pressed', 'false');
  await studio.press('Undo');
  await studio.expectSource().toContain('depth: 4');
});

test('the dragon at depth 300 is on screen where integers put it', async ({ page, studio }) => {
  const index = 2n ** 300n / 7n;
  const [x, y] = dragonCorner(index);
  await studio.visit(
    `${textHash(`${DRAGON}depth: 300\nwidth: 3\n${WHITE_ON_BLACK}`)}&x=${x}.0&y=${y}&scale=40`,
  );
  const pixels = await pixelsOf(page);
  const placeOf = ([cornerX, cornerY]) => [450 + Number(cornerX - x) * 40, 240 - Number(cornerY - y) * 40];
  for (let step = 0n; step < 8n; step++) {
    const [[x0, y0], [x1, y1]] = [index + step, index + step + 1n].map(dragonCorner).map(placeOf);
    expect(pixels.brightnessAt((x0 + x1) / 2, (y0 + y1) / 2)).toBeGreaterThan(0.9);
  }
  expect(pixels.brightnessAt(470, 260)).toBe(0);
});
