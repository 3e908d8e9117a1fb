import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.mjs';

const port = Number(process.env.E2E_PORT ?? 4391);
/** The built page to test, which `npm run build` makes. */
const pageFolder = process.env.E2E_PAGE ?? 'dist/page';
/** Spares SwiftShader building each program in parts as well as whole. The benchmark keeps the usual way. */
const QUICK_SHADERS = ['--disable-angle-features=supportsGraphicsPipelineLibrary'];

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  // Software WebGL uses every core while it draws, but a test spends much of its time waiting.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 800 },
    launchOptions: await launchOptions(QUICK_SHADERS),
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --host 127.0.0.1 --port ${port} --strictPort --outDir ${pageFolder}`,
    url: `http://127.0.0.1:${port}/`,
  },
});
