// What other people's devices do, as far as a browser here can be made to do it.
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/browser.mjs';
import {
  DRAGON,
  draw,
  expect,
  goToHash,
  HILBERT,
  hashOf,
  stateIs,
  test,
  WHITE_ON_BLACK,
} from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';

test('where textures are small, no picture is larger, and the canvas is still filled', async ({ page }) => {
  await page.setViewportSize({ width: 2600, height: 200 });
  await page.addInitScript(() => {
    const gl = WebGL2RenderingContext.prototype;
    const { getParameter, texStorage2D } = gl;
    gl.getParameter = function (name) {
      return name === gl.MAX_TEXTURE_SIZE ? 2048 : getParameter.call(this, name);
    };
    gl.texStorage2D = function (...args) {
      if (Math.max(args[3], args[4]) > 2048) throw new Error(`A texture of ${args[3]} by ${args[4]}`);
      texStorage2D.apply(this, args);
    };
  });
  await draw(page, `${HILBERT}depth: 25\n${WHITE_ON_BLACK}`, { x: -2e7, y: 1e7, scale: 8 });
  await page.evaluate(() => window.charniaViewer.zoomBy(0.5));
  await stateIs(page, 'done');
  expect((await pixelsOf(page)).ink()).toMatchObject({ left: 0, right: 2048 });
});

test('at a density of 2.625 the canvas has just the pixels that it covers', { tag: '@chromium' }, async ({
  baseURL,
}) => {
  // An emulated density does not reach the layout, so this takes a browser of its own.
  const options = await launchOptions();
  const browser = await chromium.launch({
    ...options,
    args: [...options.args, '--force-device-scale-factor=2.625'],
  });
  const page = await browser.newPage({ baseURL, viewport: null });
  await draw(page, `${DRAGON}depth: 6`);
  await page.addStyleTag({ content: `#view { width: ${1080 / 2.625}px; height: ${601 / 2.625}px; }` });
  await expect
    .poll(() => page.locator('#view').evaluate(({ width, height }) => [width, height]))
    .toEqual([1080, 601]);
  await browser.close();
});

test('a context that is never restored is reported, and an edit does not hide that', async ({ page }) => {
  await page.clock.install();
  await page.addInitScript(() => {
    const { getExtension } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getExtension = function (name) {
      const extension = getExtension.call(this, name);
      return name === 'WEBGL_lose_context'
        ? { loseContext: () => extension.loseContext(), restoreContext() {} }
        : extension;
    };
  });
  await draw(page, `${DRAGON}depth: 6`);
  await page.evaluate(() =>
    document.querySelector('#view').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await page.waitForFunction(() => window.charniaViewer.status.activity === 'recovering');
  await page.clock.fastForward(5000);
  await stateIs(page, 'error');
  await goToHash(page, hashOf(`${DRAGON}depth: 7`));
  await page.waitForFunction(() => window.charniaViewer.status.measure.depth === 7);
  await expect(page.getByText(/graphics context/)).toBeVisible();
});
