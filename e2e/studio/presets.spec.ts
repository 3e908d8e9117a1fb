import { goToHash, loadAnew } from '../support/page.ts';
import { expect, KOCH, stateIs, statusOf, test, textHash } from './support/studio.ts';

const PRESETS_SCRIPT = '**/assets/presets-*.js';

test('a preset that does not load says so, and keeps its address for a reload', async ({ page }) => {
  await page.route(PRESETS_SCRIPT, (route) => route.abort());
  await loadAnew(page, '?debug#preset=seaweed&depth=1&ui=0');
  await stateIs(page, 'error');
  await expect(page.getByRole('alert')).toContainText('The presets did not load');
  await page.unroute(PRESETS_SCRIPT);
  await page.reload();
  await stateIs(page, 'done');
  expect((await statusOf(page)).measure.segments).toBe(8);
});

test('the draft of a preset opens even if the presets do not load', async ({ page, studio }) => {
  await studio.visit('#preset=seaweed&depth=2');
  await studio.expectSegments(64);
  await studio.control('slider', 'Depth').press('ArrowLeft');
  await expect(page).toHaveURL(/#preset=seaweed&depth=1$/);
  await page.route(PRESETS_SCRIPT, (route) => route.abort());
  await page.reload();
  await studio.expectSegments(8);
});

test('a preset that arrives late does not replace what was opened meanwhile', async ({ page }) => {
  let hold = null;
  const held = new Promise((resolve) => {
    hold = resolve;
  });
  await page.route(PRESETS_SCRIPT, hold);
  await page.goto('about:blank');
  await page.goto('?debug#preset=seaweed&depth=1&ui=0', { waitUntil: 'commit' });
  const route = await held;
  await goToHash(page, `${textHash(KOCH)}&ui=0`);
  await route.continue();
  await page.evaluate(
    (url) => import(url).then(() => new Promise(requestAnimationFrame)),
    route.request().url(),
  );
  await stateIs(page, 'done');
  expect((await statusOf(page)).measure.segments).toBe(16);
});
