import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vitest/config';

const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Shaders are strings to the minifier, so their comments and indentation are taken out here. */
const leanShaders: Plugin = {
  name: 'lean-shaders',
  apply: 'build',
  enforce: 'pre',
  load: {
    filter: { id: /\.glsl\?raw$/ },
    handler(id) {
      const source = readFileSync(id.replace('?raw', ''), 'utf8');
      return `export default ${JSON.stringify(source.replace(/ *\/\/.*|^ +/gm, ''))};`;
    },
  },
};

export default defineConfig({
  // Relative addresses let the built page live in any subfolder.
  base: './',
  build: { outDir: 'dist/page', target: 'es2023' },
  plugins: [leanShaders],
  worker: { format: 'es', rolldownOptions: { output: { comments: false } } },
  server: { host: '127.0.0.1', open: hasScreen && process.env.npm_lifecycle_event === 'start' },
  test: {
    include: ['src/**/*.test.ts'],
    testTimeout: 60_000,
    // The default keeps a core free, which is half of a small machine.
    maxWorkers: '100%',
    tags: [{ name: 'slow', description: 'Takes seconds, so `npm run check` leaves it out.' }],
  },
});
