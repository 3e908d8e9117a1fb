import { defineConfig } from '@playwright/test';

// Playwright only runs these tests. They drive an installed WebKitGTK over WebDriver.
export default defineConfig({
  testDir: 'e2e/webkit',
  testMatch: '*.webkit.ts',
  outputDir: 'test-results/webkit',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
});
