import { gzipSync } from 'node:zlib';
import { expect, KOCH, stateIs, test } from './support/studio.ts';

test('the Learn tab tells of a worker that is killed with no word of it', async ({ page, studio }) => {
  await page.clock.install();
  await studio.open(KOCH);
  await page.evaluate(() => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.terminate();
        window.hasKilledWorker = true;
      }
    };
  });
  await studio.showTab('Learn');
  await page.waitForFunction(() => window.hasKilledWorker);
  await page.clock.runFor(31_000);
  await expect(page.getByText('The worker that derives the words stopped')).toBeVisible();
});

test('the script for a first picture is at most 120 kB gzipped', async ({ browser, baseURL }) => {
  const context = await browser.newContext({ baseURL, viewport: { width: 320, height: 200 } });
  const scripts = [];
  context.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  const page = await context.newPage();
  await page.goto('#ui=0&depth=8');
  await stateIs(page, 'done');
  const sizes = (await Promise.all(scripts)).map((body) => gzipSync(body).length);
  await context.close();
  expect(sizes.length).toBeGreaterThan(1);
  expect(sizes.reduce((sum, bytes) => sum + bytes)).toBeLessThanOrEqual(120_000);
});
