import { expect } from '@playwright/test';

const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';
export const KEYS = { escape: '\uE00C', control: '\uE009' };

/** A browser window. Its `evaluate` is like Playwright's, so the helpers that read pixels and status serve it too. */
export class WebKitPage {
  static async open(driver, baseUrl) {
    // With no options the driver starts its own MiniBrowser, in automation mode.
    const { sessionId, capabilities } = await driver.send('POST', '/session', { capabilities: {} });
    const send = (method, path, body) => driver.send(method, `/session/${sessionId}${path}`, body);
    await send('POST', '/window/rect', { width: 1280, height: 800 });
    return Object.assign(new WebKitPage(), { send, baseUrl, version: capabilities.browserVersion });
  }

  close() {
    return this.send('DELETE', '');
  }

  async visit(hash) {
    await this.send('POST', '/url', { url: `${this.baseUrl}?debug${hash}` });
    await expect.poll(() => this.evaluate(() => Boolean(window.charniaViewer))).toBe(true);
  }

  evaluate(action, argument = null) {
    return this.send('POST', '/execute/sync', {
      script: `return (${action})(arguments[0]);`,
      args: [argument],
    });
  }

  stateIs(state) {
    return expect
      .poll(() => this.evaluate(() => document.body.dataset.state), { timeout: 100_000 })
      .toBe(state);
  }

  shows(text) {
    return expect.poll(() => this.evaluate(() => document.body.textContent)).toContain(text);
  }

  /** Clicks the button or tab with this text, once there is one. */
  press(name) {
    return expect(async () => {
      const query = { using: 'xpath', value: `//button[normalize-space()="${name}"]` };
      const element = await this.send('POST', '/element', query);
      await this.send('POST', `/element/${element[ELEMENT_KEY]}/click`, {});
    }).toPass({ timeout: 30_000 });
  }

  /** Holds the keys down in order, and then lets them go. */
  pressKeys(...keys) {
    const strokes = (type) => keys.map((value) => ({ type, value }));
    return this.act('key', [...strokes('keyDown'), ...strokes('keyUp').reverse()]);
  }

  wheel([x, y], deltaY) {
    return this.act('wheel', [{ type: 'scroll', x, y, deltaX: 0, deltaY }]);
  }

  drag(...points) {
    const [start, ...path] = points.map(([x, y]) => ({ type: 'pointerMove', x, y }));
    return this.act('pointer', [
      start,
      { type: 'pointerDown', button: 0 },
      ...path,
      { type: 'pointerUp', button: 0 },
    ]);
  }

  act(type, actions) {
    return this.send('POST', '/actions', { actions: [{ type, id: type, actions }] });
  }
}
