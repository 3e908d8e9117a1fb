// Usage: npm run bench [-- [--against REVISION] SECTION ...]
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Build } from './build.mjs';
import { compareEngines, compareSections, NODE_FLAGS } from './engine/comparisons.mjs';
import { compareLibraries, measureLibrary } from './engine/library.mjs';
import { Rig } from './page/rig.mjs';
import { PAGE_COMPARISONS, PAGE_SECTIONS } from './page/sections.mjs';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' } },
  allowPositionals: true,
});
const compares = values.against !== undefined;
const pageSections = compares ? PAGE_COMPARISONS : PAGE_SECTIONS;
const known = ['library', 'engine', ...Object.keys(pageSections)];
const asked = positionals.length > 0 ? positionals : known;
if (!asked.every((name) => known.includes(name)))
  refuse(`The sections ${compares ? 'that can be compared ' : ''}are: ${known.join(', ')}`);

const builds = [Build.ofWorkingTree()];
if (compares)
  builds.push(Build.ofRevision(values.against) ?? refuse(`There is no commit '${values.against}'.`));
const [own, other] = builds;
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
if (other) console.log(`Times are of ${own.name} against ${other.name}.`);

if (asked.includes('library')) {
  if (other) await compareLibraries([own.library(), other.library()]);
  else measureLibrary(own.library());
}

if (asked.includes('engine')) {
  const runner = await own.engineScript('runner');
  if (other) await compareEngines([runner, await other.engineScript('runner')]);
  else {
    const args = [...NODE_FLAGS, await own.engineScript('measure')];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
  await compareSections(runner);
}

const sections = Object.entries(pageSections).filter(([name]) => asked.includes(name));
if (sections.length > 0) {
  const servers = [];
  for (const each of builds) servers.push(await each.servePage());
  const addresses = servers.map(({ address }) => address);
  for (const [, run] of sections) {
    const rig = await Rig.start(addresses[0]);
    try {
      await run(rig, addresses);
    } finally {
      await rig.browser.close();
    }
  }
  for (const server of servers) await server.close();
}
