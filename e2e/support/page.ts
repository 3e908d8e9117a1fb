import { test as base, expect } from '@playwright/test';
import { KeptTab, loadAnew } from './kept-tab.ts';

/** The tab of the test in hand, if that test keeps the viewer. */
let viewerTab = null;

export const test = base.extend({
  /**
   * Lets `load` and `draw` use the viewer that is there, which spares compiling its shaders.
   * Such a test must leave no patch in the page, and opens other addresses with `loadAnew`.
   */
  keepsViewer: [false, { option: true }],

  keptTabs: [({ browser: _ }, use) => use(new Map()), { scope: 'worker' }],

  tab: async (
    { browser, keptTabs, keepsViewer, baseURL, viewport, hasTouch, isMobile, deviceScaleFactor, colorScheme },
    use,
  ) => {
    const options = { baseURL, hasTouch, isMobile, deviceScaleFactor, colorScheme };
    const key = JSON.stringify([options, keepsViewer]);
    const tab = keptTabs.get(key) ?? (await KeptTab.open(browser, { ...options, viewport }));
    keptTabs.delete(key);
    await tab.page.setViewportSize(viewport);
    viewerTab = keepsViewer ? tab : null;
    await use(tab);
    if (!tab.isReusable) return tab.context.close();
    tab.dropListeners();
    await (holdsViewer(tab.page) ? clearViewer(tab.page) : tab.leavePage());
    keptTabs.set(key, tab);
  },

  context: ({ tab }, use) => use(tab.context),

  /** Any uncaught error or WebGL complaint fails the test. */
  page: async ({ tab: { page } }, use) => {
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (/GL_INVALID|INVALID_(VALUE|ENUM|OPERATION|FRAMEBUFFER)/.test(message.text()))
        problems.push(message.text());
    });
    await use(page);
    expect(problems).toEqual([]);
  },
});

export * from '../../src/engine/testing/systems.ts';
export { expect, loadAnew };
/** For a test whose time goes into pixels. */
export const SMALL_SCREEN = { width: 640, height: 400 };
export const WHITE_ON_BLACK = 'colors: white\nbackground: black\n';

export function hashOf(text, view = {}) {
  const keys = Object.entries(view).map(([key, value]) => `&${key}=${value}`);
  return `#ui=0&text=${encodeURIComponent(text)}${keys.join('')}`;
}

/** Hears of the state as it comes. A locator would look for it only at ever longer intervals. */
export async function stateIs(page, state) {
  const arrival = (wanted) =>
    new Promise((resolve) => {
      const look = () => {
        if (document.body?.dataset.state !== wanted) return;
        observer.disconnect();
        resolve(true);
      };
      const observer = new MutationObserver(look);
      observer.observe(document, { subtree: true, attributeFilter: ['data-state'] });
      look();
    });
  await page.waitForFunction(arrival, state, { timeout: 100_000 }).catch(async (error) => {
    expect(await page.locator('body').getAttribute('data-state')).toBe(state);
    throw error;
  });
}

export const statusOf = (page) => page.evaluate(() => window.charniaViewer.status);

/** Loads a system on the bare canvas, without waiting for its picture. */
export async function load(page, text, view = {}, geometry = '') {
  if (holdsViewer(page)) {
    await clearViewer(page, geometry || 'auto');
    return goToHash(page, hashOf(text, view));
  }
  await loadAnew(page, `?debug${geometry && `=${geometry}`}${hashOf(text, view)}`);
  await page.waitForFunction(() => window.charniaViewer);
}

function holdsViewer(page) {
  return page === viewerTab?.page && viewerTab.isReusable && /\?debug.*[#&]ui=0/.test(page.url());
}

/** Shows a system that draws nothing, so that the next has no picture, geometry or gesture to start from. */
async function clearViewer(page, geometry = 'auto') {
  await page.evaluate(
    async ([hash, choice]) => {
      const viewer = window.charniaViewer;
      const isClear = ({ state, measure }) =>
        state === 'done' && measure.depth === 7 && measure.segments === 0;
      dispatchEvent(new Event('blur'));
      viewer.setReplay(null);
      if (!isClear(viewer.status)) location.replace(hash);
      while (
        !isClear(viewer.status) ||
        viewer.size.widthCssPx !== innerWidth ||
        viewer.size.heightCssPx !== innerHeight
      )
        await new Promise(requestAnimationFrame);
      viewer.driver.state = { ...viewer.driver.state, geometry: choice };
    },
    [hashOf('axiom: X\ndepth: 7'), geometry],
  );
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
