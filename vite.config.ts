import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative addresses let the built page live in any subfolder.
  base: './',
  build: { outDir: 'dist/page', target: 'es2023' },
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 },
});
