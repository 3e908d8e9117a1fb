// Builds the package: node scripts/build.mjs [--out FOLDER] [page] [cli] [library]
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { writeDeclarations } from './build/declarations.mjs';
import { inlineWorkers } from './build/inline-workers.mjs';
import { Notices } from './build/notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values, positionals } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });
const out = values.out ? resolve(values.out) : join(root, 'dist');

const PARTS = {
  page: (config) => build(config),

  cli: (config) =>
    build({
      ...config,
      configFile: false,
      publicDir: false,
      ssr: { noExternal: true },
      build: {
        ...config.build,
        ssr: 'src/cli/main.ts',
        target: 'node20',
        rolldownOptions: { output: { entryFileNames: 'charnia.mjs' } },
      },
    }),

  library: async (config) => {
    const entry = { index: 'src/index.ts', viewer: 'src/viewer/index.ts' };
    await build({
      ...config,
      configFile: false,
      publicDir: false,
      plugins: [...config.plugins, inlineWorkers()],
      // An inlined worker has no address from which to load more of itself.
      worker: { ...config.worker, rolldownOptions: { output: { codeSplitting: false } } },
      build: { ...config.build, target: 'es2023', minify: false, lib: { entry, formats: ['es'] } },
    });
    writeDeclarations(root, Object.values(entry), join(config.build.outDir, 'types'));
  },
};

for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part)) {
    console.error(`There is no part '${part}'. The parts are: ${Object.keys(PARTS).join(', ')}.`);
    process.exit(2);
  }
  const outDir = join(out, part);
  const notices = new Notices();
  rmSync(outDir, { recursive: true, force: true });
  await PARTS[part]({
    root,
    logLevel: 'warn',
    plugins: [notices.plugin()],
    worker: { format: 'es', plugins: () => [notices.plugin()] },
    build: { outDir, emptyOutDir: false },
  });
  writeFileSync(join(outDir, 'third-party-notices.txt'), notices.text());
}
