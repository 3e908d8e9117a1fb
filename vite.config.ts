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

/**
 * Vitest reads an import through a getter at each use, which slows the engine's inner loops severalfold.
 * Here each is read once, which is the same as long as modules form no cycle and export no `let`.
 */
const constantImports: Plugin = {
  name: 'constant-imports',
  apply: (_, { mode }) => mode === 'test',
  enforce: 'post',
  transform: {
    filter: { id: /\/src\/.*(?<!\.test)\.ts$/ },
    handler: (code) => ({
      code: code.replace(
        /^import (\{.*\}) from ("\..*");$/gm,
        (_, names: string, path) => `const ${names.replaceAll(' as ', ': ')} = await import(${path});`,
      ),
      map: null,
    }),
  },
};

export default defineConfig({
  // Relative addresses let the built page live in any subfolder.
  base: './',
  build: { outDir: 'dist/page', target: 'es2023' },
  plugins: [leanShaders, constantImports],
  worker: {
    format: 'es',
    rolldownOptions: {
      output: {
        comments: false,
        // Safari can run a worker's entry a second time if a later chunk imports it, so what they share stays out of it.
        codeSplitting: {
          groups: [{ name: 'shared', test: /[\\/](src|node_modules)[\\/]/, tags: ['$initial'] }],
        },
      },
    },
  },
  server: { host: '127.0.0.1', open: hasScreen && process.env.npm_lifecycle_event === 'start' },
  test: {
    include: ['{src,workers}/**/*.test.ts'],
    testTimeout: 60_000,
    // The default keeps a core free, which is half of a small machine.
    maxWorkers: '100%',
    // Files share a process, and so the modules that it has loaded and compiled.
    isolate: false,
    // Tests make millions of short-lived objects, which a small nursery would copy over and over.
    execArgv: ['--max-semi-space-size=128'],
    tags: [{ name: 'slow', description: 'Takes seconds, so `npm run check` leaves it out.' }],
  },
});
