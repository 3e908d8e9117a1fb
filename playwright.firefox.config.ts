import { defineConfig } from '@playwright/test';
import base from './playwright.config.ts';

// Runs the viewer's tests in an installed Firefox, over WebDriver BiDi. Those tagged @chromium need its own protocol.
export default defineConfig({
  ...base,
  testDir: 'e2e/viewer',
  workers: 1,
  grepInvert: /@chromium/,
  use: {
    ...base.use,
    browserName: 'firefox',
    channel: 'moz-firefox',
    // Without a GPU, Firefox has WebGL only in a real window.
    headless: false,
    launchOptions: {
      executablePath: process.env.FIREFOX ?? '/usr/bin/firefox-esr',
      firefoxUserPrefs: { 'webgl.force-enabled': true },
    },
  },
});
