// Usage: npm run bench [-- SECTION ...]
import { execFileSync, spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { build, preview } from 'vite';
import { measureLibrary } from './engine/library.mjs';
import { Rig } from './page/rig.mjs';
import { PAGE_SECTIONS } from './page/sections.mjs';

const OUT = '.cache/bench';
const known = ['library', 'engine', ...Object.keys(PAGE_SECTIONS)];
const asked = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!asked.every((name) => known.includes(name))) {
  console.error(`The sections are: ${known.join(', ')}`);
  process.exit(2);
}
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);

if (asked.includes('library')) {
  execFileSync(process.execPath, ['scripts/build.mjs', '--out', OUT, 'library'], { stdio: 'inherit' });
  measureLibrary(`${OUT}/library/index.js`);
}

if (asked.includes('engine')) {
  const options = { ssr: 'bench/engine/measure.mjs', outDir: `${OUT}/engine` };
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: options,
    ssr: { noExternal: ['culori'] },
  });
  const args = ['--expose-gc', '--max-old-space-size=4096', `${OUT}/engine/measure.js`];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

const sections = Object.entries(PAGE_SECTIONS).filter(([name]) => asked.includes(name));
if (sections.length > 0) {
  const config = {
    logLevel: 'warn',
    build: { outDir: `${OUT}/page` },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  for (const [, run] of sections) {
    const rig = await Rig.start(server.resolvedUrls.local[0]);
    try {
      await run(rig);
    } finally {
      await rig.browser.close();
    }
  }
  await server.close();
}
