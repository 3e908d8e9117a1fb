// One contestant in a process of its own: node first-run.mjs LIBRARY CONTESTANT SYSTEM DEPTH
// Prints the times of its first run and of its best later one. Loading modules is not timed.
import { pathToFileURL } from 'node:url';
import * as systems from '../systems.mjs';

const [libraryPath, contestant, name, depth, laterRuns] = process.argv.slice(2);
const source = { ...systems }[name](depth);

/** What every contestant's caller does: it reads each coordinate once. */
function sumOf(ends) {
  let sum = 0;
  for (let at = 0; at < ends.length; at += 4)
    sum += ends[at] + 2 * ends[at + 1] + 3 * ends[at + 2] + 5 * ends[at + 3];
  return sum;
}

async function library(options) {
  const { chunks, parse } = await import(pathToFileURL(libraryPath));
  return async () => {
    const result = { count: 0, sum: 0 };
    for await (const { count, segments } of chunks(parse(source).system, options)) {
      result.count += count;
      result.sum += sumOf(segments);
    }
    return result;
  };
}

const CONTESTANTS = {
  reuse: () => library({ reuse: true }),
  fresh: () => library({}),

  async peer() {
    const peer = await import('./peer.mjs');
    return () => {
      const points = peer.withFixedChoices(() => peer[name](Number(depth)));
      return { count: points.length / 4, sum: sumOf(points) };
    };
  },

  async measure() {
    const { measure, parse } = await import(pathToFileURL(libraryPath));
    return async () => {
      const { segments, bounds } = await measure(parse(source).system);
      return { count: Number(segments), sum: bounds.maxX - bounds.minX + 2 * (bounds.maxY - bounds.minY) };
    };
  },
};

const run = await CONTESTANTS[contestant]();
const timesMs = [];
let result;
while (timesMs.length <= laterRuns) {
  const startMs = performance.now();
  result = await run();
  timesMs.push(performance.now() - startMs);
}
console.log(JSON.stringify({ ...result, firstMs: timesMs[0], warmMs: Math.min(...timesMs.slice(1)) }));
