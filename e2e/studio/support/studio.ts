import { readFile } from 'node:fs/promises';
import { KOCH, textHash } from '../../../src/app/testing/samples.ts';
import { loadAnew } from '../../support/kept-tab.ts';
import { expect, stateIs, statusOf, test } from '../../support/page.ts';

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

/** The page as a user meets it. */
export class StudioPage {
  constructor(page, hasTouch) {
    Object.assign(this, { page, hasTouch });
    this.editor = page.locator('.cm-content');
    this.statusBar = page.getByRole('region', { name: 'Status' });
  }

  async visit(hash, state = 'done') {
    await loadAnew(this.page, `?debug${hash}`);
    await stateIs(this.page, state);
    await expect(this.page.getByRole('tablist')).toBeVisible();
    // A phone starts with its sheet folded.
    if (this.page.viewportSize().width <= 640) await this.showTab('Edit');
  }

  async open(text, state = 'done') {
    await this.visit(textHash(text), state);
    await expect(this.editor).toBeVisible();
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
    return expect.poll(() => this.source());
  }

  expectStatus(pick) {
    return expect.poll(async () => pick(await statusOf(this.page)));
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
  studio: ({ page, hasTouch }, use) => use(new StudioPage(page, hasTouch)),
});

export { expect, KOCH, stateIs, statusOf, studioTest as test, textHash };
