import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/support/browser.mjs';
import { median } from '../report.mjs';
import { dragon } from '../systems.mjs';
import { timeRawLines } from './raw-lines.mjs';

export const preset = (name) => readFileSync(new URL(`../../presets/${name}.lsys`, import.meta.url), 'utf8');
export const GIANT_PLANT = preset('stochastic-giant');
export const DEEP_TREE = preset('parametric-tree').replace(/depth: \d+/, 'depth: 45');

/** A fresh browser with one 1280x800 page, so that no section inherits another's memory. */
export class Rig {
  static async start(address) {
    const rig = new Rig();
    rig.address = address;
    rig.browser = await chromium.launch(await launchOptions());
    await rig.useScreen(1280, 800, 1);
    return rig;
  }

  async useScreen(width, height, deviceScaleFactor) {
    await this.page?.close();
    this.page = await this.browser.newPage({ viewport: { width, height }, deviceScaleFactor });
    this.page.on('pageerror', (error) => console.error(error));
    await this.addScript('probes.js');
  }

  /** Runs a file of this folder in every page that is opened from now on. */
  addScript(name) {
    return this.page.addInitScript({ path: fileURLToPath(new URL(name, import.meta.url)) });
  }

  /** Opens the whole studio on a system, and waits until the picture and the editor are there. */
  async open(text, address = this.address) {
    await this.page.goto('about:blank');
    await this.page.goto(`${address}?debug#text=${encodeURIComponent(text)}`);
    await this.page.waitForFunction(() => window.charniaViewer);
    await this.probe('settle');
    await this.page.waitForSelector('.cm-editor');
    await this.probe('idleFrames');
  }

  probe(name, ...args) {
    return this.page.evaluate(([probe, values]) => window.probes[probe](...values), [name, args]);
  }

  /** Each edit starts from the same tiny figure. */
  async timeEdits(text, repeats, viewKeys = '') {
    const runs = [];
    for (let i = 0; i < repeats; i++) {
      await this.probe('timeEdit', dragon(3));
      runs.push(await this.probe('timeEdit', text, viewKeys));
    }
    return runs;
  }

  status() {
    return this.page.evaluate(() => window.charniaViewer.status);
  }

  async rawLines(depth) {
    await this.page.goto('about:blank');
    const { timesMs, renderer } = await this.page.evaluate(timeRawLines, depth);
    return { tookMs: median(timesMs), renderer };
  }

  /** The private memory of the page's and the GPU's processes, workers and textures included. Linux only. */
  async memoryBytes() {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    await session.detach();
    const kilobytesOf = ({ id }) =>
      Number(readFileSync(`/proc/${id}/status`, 'utf8').match(/RssAnon:\s+(\d+)/)[1]);
    const ours = processInfo.filter(({ type }) => type === 'renderer' || type === 'GPU');
    return process.platform === 'linux'
      ? ours.reduce((sum, info) => sum + kilobytesOf(info) * 1024, 0)
      : Number.NaN;
  }

  /** The most memory in use, sampled twice a second, while something runs. */
  async peakMemoryDuring(work) {
    let [peak, running] = [0, true];
    const finished = work().finally(() => {
      running = false;
    });
    while (running) {
      peak = Math.max(peak, await this.memoryBytes());
      await Promise.race([finished, new Promise((resolve) => setTimeout(resolve, 500))]);
    }
    return peak;
  }
}
