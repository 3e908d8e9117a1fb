// A new tab is a new process, which compiles every script again. So a worker keeps its tabs from test to test.

/** What these do outlasts the document, so a tab that has met one is not used again. */
const LASTING = {
  page: ['addInitScript', 'route', 'emulateMedia', 'exposeFunction', 'exposeBinding'],
  context: ['addInitScript', 'route', 'grantPermissions', 'setOffline', 'newCDPSession', 'newPage'],
  clock: ['install', 'setFixedTime', 'setSystemTime'],
};
const HEARD_EVENTS = ['pageerror', 'console', 'request', 'response', 'download', 'dialog', 'worker'];
/** A document of the page's origin that runs nothing. */
const INERT_DOCUMENT = 'third-party-notices.txt';

export class KeptTab {
  isAltered = false;

  static async open(browser, options) {
    const context = await browser.newContext(options);
    return new KeptTab(context, await context.newPage(), options.baseURL);
  }

  constructor(context, page, baseURL) {
    Object.assign(this, { context, page, baseURL, clock: context.clock });
    for (const [owner, names] of Object.entries(LASTING)) {
      for (const name of names) {
        const method = this[owner][name].bind(this[owner]);
        this[owner][name] = (...args) => {
          this.isAltered = true;
          return method(...args);
        };
      }
    }
  }

  get isReusable() {
    return !this.isAltered && !this.page.isClosed() && this.page.url().startsWith(this.baseURL);
  }

  dropListeners() {
    for (const event of HEARD_EVENTS) {
      this.page.removeAllListeners(event);
      this.context.removeAllListeners(event);
    }
  }

  /** Storage is cleared after the page has gone, since it may write as it goes. */
  async leavePage() {
    await this.page.goto(INERT_DOCUMENT);
    await this.page.evaluate(() => {
      localStorage.clear();
      sessionStorage.clear();
    });
  }
}

/** Loads the page anew, even if the address differs from the last only in its hash. */
export async function loadAnew(page, address) {
  if (!page.url().endsWith(INERT_DOCUMENT) && page.url() !== 'about:blank') await page.goto(INERT_DOCUMENT);
  await page.goto(address);
}
