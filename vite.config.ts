import { defineConfig } from 'vitest/config';

const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

export default defineConfig({
  // Relative addresses let the built page live in any subfolder.
  base: './',
  build: { outDir: 'dist/page', target: 'es2023' },
  worker: { format: 'es' },
  server: { host: '127.0.0.1', open: hasScreen && process.env.npm_lifecycle_event === 'start' },
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 },
});
