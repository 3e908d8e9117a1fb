import { test as base, expect } from '@playwright/test';

/** Any uncaught error or WebGL complaint fails the test. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (/GL_INVALID|INVALID_(VALUE|ENUM)/.test(message.text())) problems.push(message.text());
    });
    await use(page);
    expect(problems).toEqual([]);
  },
});

export * from '../../src/engine/testing/systems.ts';
export { expect };
export const WHITE_ON_BLACK = 'colors: white\nbackground: black\n';

export function hashOf(text, view = {}) {
  const keys = Object.entries(view).map(([key, value]) => `&${key}=${value}`);
  return `#ui=0&text=${encodeURIComponent(text)}${keys.join('')}`;
}

export const stateIs = (page, state) =>
  expect(page.locator('body')).toHaveAttribute('data-state', state, { timeout: 100_000 });

export const statusOf = (page) => page.evaluate(() => window.charniaViewer.status);

/** Loads a system on the bare canvas, without waiting for its picture. */
export async function load(page, text, view = {}, geometry = '') {
  await page.goto('about:blank');
  await page.goto(`?debug${geometry && `=${geometry}`}${hashOf(text, view)}`);
  await page.waitForFunction(() => window.charniaViewer);
}

export async function draw(page, text, view = {}, geometry = '') {
  await load(page, text, view, geometry);
  await stateIs(page, 'done');
}

/** Changes the hash, and returns once the page has taken it in. */
export function goToHash(page, hash) {
  return page.evaluate(
    (next) =>
      new Promise((resolve) => {
        addEventListener('hashchange', () => requestAnimationFrame(resolve), { once: true });
        location.hash = next;
      }),
    hash,
  );
}

/** Lets some frames pass, to show that nothing happens in them. */
export function passFrames(page, count) {
  return page.evaluate(async (frames) => {
    for (let i = 0; i < frames; i++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Presses Escape from inside the page in the frame that passes a count, which no outside call is quick enough for. */
export function escapeAfterSegments(page, count) {
  return page.addInitScript((least) => {
    const watch = () => {
      if (!(window.charniaViewer?.status.segmentsDrawn >= least)) return requestAnimationFrame(watch);
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
    };
    watch();
  }, count);
}
