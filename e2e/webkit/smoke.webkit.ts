import { hilbertIndex } from '../../src/engine/testing/curve-arithmetic.ts';
import { exported, readPng } from '../../src/export/testing/files.ts';
import { KOCH, textHash } from '../studio/support/studio.ts';
import { BUSH, expect, HILBERT, hashOf, statusOf, WHITE_ON_BLACK } from '../support/page.ts';
import { Pixels, pixelsOf } from '../support/pixels.ts';
import { test } from './fixtures.ts';
import { KEYS } from './webkit-page.ts';

const DEEP_VIEW = { x: -21_098_765, y: 9_876_543, scale: 20 };

async function drawHilbert(page, depth, view) {
  await page.visit(hashOf(`${HILBERT}depth: ${depth}\nwidth: 4\n${WHITE_ON_BLACK}`, view));
  await page.stateIs('done');
}

/** Holds each edge of the grid on screen against the curve's index formula. */
async function expectHilbert(page, depth) {
  const [pixels, { view }] = [await pixelsOf(page), await statusOf(page)];
  const [halfWidthPx, halfHeightPx] = [pixels.width / 2, pixels.height / 2];
  const across = (center, halfPx) => {
    const reach = Math.floor(halfPx / view.scale) - 2;
    return Array.from({ length: 2 * reach + 1 }, (_, i) => Math.round(center) - reach + i);
  };
  const isOnCurve = (x, y) => x <= 0 && y >= 0 && Math.max(-x, y) < 2 ** depth;
  const edges = across(view.x, halfWidthPx).flatMap((x) =>
    across(view.y, halfHeightPx).flatMap((y) => [
      [x, y, x + 1, y],
      [x, y, x, y + 1],
    ]),
  );
  const expected = edges.filter(
    ([x0, y0, x1, y1]) =>
      isOnCurve(x0, y0) &&
      isOnCurve(x1, y1) &&
      (hilbertIndex(depth, x0, y0) - hilbertIndex(depth, x1, y1)) ** 2n === 1n,
  );
  const drawn = edges.filter(([x0, y0, x1, y1]) => {
    const [right, up] = [(x0 + x1) / 2 - view.x, (y0 + y1) / 2 - view.y];
    return pixels.brightnessAt(halfWidthPx + right * view.scale, halfHeightPx - up * view.scale) > 0.5;
  });
  expect(expected.length).toBeGreaterThan(100);
  expect(drawn.join(' ') === expected.join(' '), `${drawn.length} edges drawn of ${expected.length}`).toBe(
    true,
  );
}

test('a figure is drawn', async ({ page }) => {
  console.log(`WebKitGTK ${page.version}`);
  await drawHilbert(page, 4, {});
  await expectHilbert(page, 4);
});

test('a deep view is drawn', async ({ page }) => {
  await drawHilbert(page, 25, DEEP_VIEW);
  await expectHilbert(page, 25);
});

test('the wheel zooms about the pointer', async ({ page }) => {
  await drawHilbert(page, 25, DEEP_VIEW);
  const pointer = [300, 200];
  const anchor = await page.evaluate((place) => window.charniaViewer.cssPxToWorld(place), pointer);
  await page.wheel(pointer, -120);
  await expect.poll(async () => (await statusOf(page)).view.scale).toBeGreaterThan(DEEP_VIEW.scale * 1.1);
  await page.stateIs('done');
  const place = await page.evaluate((point) => window.charniaViewer.worldToCssPx(point), anchor);
  expect(place).toEqual(pointer.map((px) => expect.closeTo(px, 0)));
  await expectHilbert(page, 25);
});

test('a drag carries the picture with it', async ({ page }) => {
  await drawHilbert(page, 25, DEEP_VIEW);
  await page.drag([600, 400], [500, 380], [340, 300]);
  await expect
    .poll(async () => (await statusOf(page)).view)
    .toEqual({ x: expect.closeTo(DEEP_VIEW.x + 13), y: expect.closeTo(DEEP_VIEW.y - 5), scale: 20 });
  await page.stateIs('done');
  await expectHilbert(page, 25);
});

test('Escape stops the drawing, and Resume finishes it', async ({ page }) => {
  await page.visit(textHash(`${BUSH}depth: 13\n${WHITE_ON_BLACK}`));
  await expect.poll(async () => (await statusOf(page)).segmentsDrawn, { intervals: [10] }).toBeGreaterThan(0);
  await page.pressKeys(KEYS.escape);
  await page.stateIs('cancelled');
  const partial = (await pixelsOf(page)).ink();
  await page.press('Resume');
  await page.stateIs('done');
  const { segmentsDrawn, measure } = await statusOf(page);
  expect(String(segmentsDrawn)).toBe(measure.exactSegments);
  const whole = (await pixelsOf(page)).ink();
  expect(whole.count).toBeGreaterThan(Math.max(partial.count, 1000));
  const [, topPx] = await page.evaluate(
    (y) => window.charniaViewer.worldToCssPx([0, y]),
    measure.bounds.maxY,
  );
  expect(whole.top).toBeCloseTo(topPx, -1);
});

test('the studio loads, with its editor, thumbnails and generations', async ({ page }) => {
  await page.visit(textHash(KOCH));
  await page.shows('16 segments');
  const editorText = () =>
    [...document.querySelectorAll('#panel *')].find((element) => element.shadowRoot)?.shadowRoot.textContent;
  await expect.poll(() => page.evaluate(editorText)).toContain('F+F--F+F');
  await page.press('Gallery');
  await expect
    .poll(() => page.evaluate(() => document.querySelectorAll('[data-drawn=true]').length))
    .toBeGreaterThan(0);
  await page.press('Learn');
  await page.shows('36 symbols');
});

test('Copy link reaches the clipboard', async ({ page }) => {
  await page.visit(textHash(KOCH));
  await page.press('Share');
  await page.press('Copy link');
  await page.shows('The link is on the clipboard');
  await page.evaluate(() => document.querySelector('input[aria-label=Name]').focus());
  await page.pressKeys(KEYS.control, 'v');
  await expect.poll(() => page.evaluate(() => document.activeElement.value)).toMatch(/#link=1\.[\w-]+/);
});

test('an exported PNG has the pixels that Node gives it', async ({ page }) => {
  const text = `${KOCH}width: 4\n${WHITE_ON_BLACK}`;
  await page.visit(textHash(text));
  await page.stateIs('done');
  // WebDriver has no way to receive a download, so the file is taken from the link.
  await page.evaluate(() => {
    HTMLAnchorElement.prototype.click = async function () {
      const reader = new FileReader();
      reader.addEventListener('load', () =>
        Object.assign(window, { fileBase64: reader.result.split(',')[1] }),
      );
      reader.readAsDataURL(await (await fetch(this.href)).blob());
    };
  });
  await page.press('Share');
  await page.press('Export');
  await page.shows('Exported koch.png');
  await expect.poll(() => page.evaluate(() => Boolean(window.fileBase64))).toBe(true);
  const { width, height, data } = readPng(
    Buffer.from(await page.evaluate(() => window.fileBase64), 'base64'),
  );
  const pixels = new Pixels(width, height, data);
  expect(pixels.ink().count).toBeGreaterThan(1000);
  // The curve is nine steps wide.
  const screenFigureCssPx = Math.round(
    9 * (await page.evaluate(() => window.charniaViewer.status.view.scale)),
  );
  const reference = readPng(exported(text, { format: 'png', widthPx: 2048, screenFigureCssPx }));
  expect([width, height]).toEqual([reference.width, reference.height]);
  expect(pixels.shareDiffering(reference, 2)).toBe(0);
});
