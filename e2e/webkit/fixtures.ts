import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { preview } from 'vite';
import { startDriver } from './driver.ts';
import { WebKitPage } from './webkit-page.ts';

const PAGE_FOLDER = process.env.E2E_PAGE ?? 'dist/page';

/** Runs in the page, before its own scripts. */
function recordProblems() {
  window.problems = [];
  const record = (problem) => window.problems.push(String(problem));
  addEventListener(
    'error',
    ({ message, target }) => record(message ?? `${target.outerHTML} did not load`),
    true,
  );
  addEventListener('unhandledrejection', ({ reason }) => record(reason));
  console.error = record;
  // The viewer replaces a worker that throws, so nothing else would tell of it.
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('error', ({ message }) => record(`in a worker: ${message}`));
    }
  };
}

/** WebDriver cannot add a script to a page as it loads, so the server does. */
async function serveRecordingPage() {
  const html = await readFile(join(PAGE_FOLDER, 'index.html'), 'utf8');
  const recording = html.replace('<script', `<script>(${recordProblems})()</script><script`);
  const answer = (request, response, next) =>
    request.url.startsWith('/?') ? response.setHeader('Content-Type', 'text/html').end(recording) : next();
  return preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: PAGE_FOLDER },
    preview: { host: '127.0.0.1', port: 0 },
    plugins: [
      { name: 'record-problems', configurePreviewServer: ({ middlewares }) => void middlewares.use(answer) },
    ],
  });
}

/** Each test has a fresh browser and visits one page. Any uncaught error or WebGL error there fails it. */
export const test = base.extend({
  page: async ({ browserName: _ }, use) => {
    const server = await serveRecordingPage();
    const driver = await startDriver();
    const page = await WebKitPage.open(driver, server.resolvedUrls.local[0]);
    try {
      await use(page);
      const faults = await page.evaluate(() => ({
        problems: window.problems,
        glError: document.querySelector('canvas#view').getContext('webgl2').getError(),
      }));
      expect(faults).toEqual({ problems: [], glError: 0 });
    } finally {
      await page.close().finally(driver.stop);
      await server.close();
    }
  },
});
