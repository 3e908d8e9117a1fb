import { readFile } from 'node:fs/promises';
import { KOCH, textHash } from '../../../src/app/testing/samples.ts';
import { loadAnew } from '../../support/kept-tab.ts';
import { expect, goToHash, hashOf, stateIs, statusOf, test } from '../../support/page.ts';

export const SWAYING = `${KOCH.replace('angle: 60', 'angle: 60 + 3*i')}frames: 6\n`;

const SCREENS = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};

/** Declares the tests once for a desktop with a mouse, and once for a phone with touch. */
export function onEachScreen(declareTests) {
  for (const [name, screen] of Object.entries(SCREENS)) {
    test.describe(name, () => {
      test.use(screen);
      declareTests();
    });
  }
}

/** Playwright's own intervals grow to a second, most of which is spent after the wait is over. */
const POLLING = { intervals: [50] };
/** Where a kept tab waits between tests. */
const PARKED = hashOf('axiom: X\ndepth: 7');

/** The page as a user meets it. */
export class StudioPage {
  /** A test clears this if it leaves a patch or a switch behind. */
  mayKeepPage = true;

  constructor(page, hasTouch, tab = null) {
    Object.assign(this, { page, hasTouch, tab });
    this.editor = page.locator('.cm-content');
    this.statusBar = page.getByRole('region', { name: 'Status' });
  }

  /** Loads the page anew. */
  async visit(hash, state = 'done') {
    await loadAnew(this.page, `?debug${hash}`);
    await stateIs(this.page, state);
    await expect(this.page.getByRole('tablist')).toBeVisible();
    // A phone starts with its sheet folded.
    if (this.page.viewportSize().width <= 640) await this.showTab('Edit');
  }

  /** Uses the page that the last test left, if it did, which spares compiling its shaders. */
  async open(text, state = 'done') {
    const isParked = this.tab?.isReusable && this.page.url().includes('ui=0');
    await (isParked ? this.resume(textHash(text), state) : this.visit(textHash(text), state));
    await expect(this.editor).toBeVisible();
  }

  async resume(hash, state) {
    // The parked system draws nothing, and the message that says so must have given its room back.
    await goToHash(this.page, textHash('axiom: G # between tests'));
    await expect(this.statusBar.locator('strong')).toHaveText('1 segment');
    await this.showTab('Edit');
    await goToHash(this.page, hash);
    await stateIs(this.page, state);
  }

  /** Takes the interface down for the next test. The Gallery and Share tabs remember choices, so their page is not kept. */
  async park() {
    const isOwnPage = this.tab.isReusable && this.page.url().includes('?debug#');
    if (!isOwnPage || !(await this.control('tab', 'Edit').isVisible())) return false;
    const scripts = await this.page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    if (scripts.some((url) => /\/(gallery|share)-tab-/.test(url))) return false;
    await goToHash(this.page, PARKED);
    await this.page.evaluate(() => localStorage.clear());
    return true;
  }

  control(role, name) {
    return this.page.getByRole(role, { name, exact: true });
  }

  touch(locator, options = {}) {
    return this.hasTouch ? locator.tap(options) : locator.click(options);
  }

  press(name) {
    return this.touch(this.control('button', name));
  }

  choose(name) {
    return this.touch(this.control('radio', name));
  }

  showTab(name) {
    return this.touch(this.control('tab', name));
  }

  async typeAtEnd(text) {
    await this.editor.focus();
    await this.page.keyboard.press('ControlOrMeta+End');
    await this.page.keyboard.type(text);
  }

  /** Takes a slider from one share of its track to another, and calls `whileHeld` before letting go. */
  async drag(name, fromShare, toShare, whileHeld = async () => {}) {
    const slider = this.control('slider', name);
    await slider.scrollIntoViewIfNeeded();
    const box = await slider.boundingBox();
    const thumbInsetPx = 9;
    const [from, ...path] = [0, 0.25, 0.5, 0.75, 1].map((way) => ({
      x: box.x + thumbInsetPx + (box.width - 2 * thumbInsetPx) * (fromShare + (toShare - fromShare) * way),
      y: box.y + box.height / 2,
    }));
    const hand = await (this.hasTouch ? finger(this.page) : mouse(this.page));
    await hand.down(from);
    for (const point of path) await hand.move(point);
    await whileHeld();
    await hand.up();
  }

  source() {
    return this.editor
      .locator('.cm-line')
      .allTextContents()
      .then((lines) => lines.join('\n'));
  }

  expectSource() {
    return expect.poll(() => this.source(), POLLING);
  }

  expectStatus(pick) {
    return expect.poll(async () => pick(await statusOf(this.page)), POLLING);
  }

  async expectSegments(count) {
    await expect(this.statusBar.locator('strong')).toHaveText(
      new RegExp(`^${count.toLocaleString('en')} segments?$`),
    );
    await stateIs(this.page, 'done');
  }

  async download(buttonName) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(buttonName)]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }
}

function mouse(page) {
  const move = ({ x, y }) => page.mouse.move(x, y);
  return { down: (point) => move(point).then(() => page.mouse.down()), move, up: () => page.mouse.up() };
}

async function finger(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  return {
    down: (point) => send('touchStart', point),
    move: (point) => send('touchMove', point),
    up: () => send('touchEnd'),
  };
}

const studioTest = test.extend({
  // A value of its own, so that the viewer's tests never get a tab that has held the studio.
  keepsViewer: 'studio',
  // For every test, since a page without the interface is kept only if it was parked.
  studio: [
    async ({ page, hasTouch, tab }, use, testInfo) => {
      const studio = new StudioPage(page, hasTouch, tab);
      await use(studio);
      if (testInfo.status === 'passed' && studio.mayKeepPage && (await studio.park())) return;
      if (tab.isReusable) await tab.leavePage();
    },
    { auto: true },
  ],
});

export { expect, KOCH, stateIs, statusOf, studioTest as test, textHash };
