// Source text to vertex buffers, in Node. `build.mjs` bundles this file, since it imports TypeScript.
import { bytesOf } from 'bench:product';
import { heading, megabytes, ms, row, times } from '../report.mjs';
import * as systems from '../systems.mjs';
import { FLAT, SOLID } from './cases.mjs';
import * as peer from './peer.mjs';
import * as peerInSpace from './peer-in-space.mjs';
import { measurePlots } from './plot.mjs';
import { allChunks, countOf, figureOf, mixOf, sumOf } from './work.mjs';

const ROUNDS = 4;

/**
 * The best time of each contestant, and its last result. They take turns over several rounds,
 * so that a spell of noise on a shared machine cannot fall on one alone.
 */
function bestTimes(contestants) {
  const records = contestants.map(() => ({ tookMs: Infinity, result: null }));
  for (let round = 0; round < ROUNDS; round++) {
    contestants.forEach(({ run, runsPerRound }, index) => {
      for (let i = 0; i < runsPerRound; i++) {
        records[index].result = null;
        const startMs = performance.now();
        records[index].result = run();
        records[index].tookMs = Math.min(records[index].tookMs, performance.now() - startMs);
      }
    });
  }
  return records;
}

const checksum = (count, sum) => `${count}:${(sum / count).toPrecision(6)}`;

function checksumOfPoints(points) {
  let sum = 0;
  for (let at = 0; at < points.length; at += 4) sum += mixOf(points, at);
  return checksum(points.length / 4, sum);
}

function race({ title, name, depth, text, atLeast }) {
  const isStochastic = text.includes('seed:');
  const peerDraws = { ...peer }[name];
  const sizes = allChunks(text).map(bytesOf);
  const [ours, fill, theirs] = bestTimes([
    { run: () => allChunks(text), runsPerRound: atLeast === 5 ? 2 : 12 },
    { run: () => sizes.map((bytes) => new Float32Array(bytes / 4).fill(1)), runsPerRound: 12 },
    { run: () => peer.withFixedChoices(() => peerDraws(depth)), runsPerRound: 1 },
  ]);
  const count = countOf(ours.result);
  const ourSum = checksum(count, sumOf(ours.result));
  const theirSum = checksumOfPoints(theirs.result);
  // Two stochastic plants differ in size, so all the ratios are by the segment.
  const ratio = theirs.tookMs / (theirs.result.length / 4) / (ours.tookMs / count);
  if (!isStochastic && ourSum !== theirSum) process.exitCode = 1;
  const sums = ourSum === theirSum ? `checksum ${ourSum} for both` : `checksums ${ourSum} and ${theirSum}`;
  const detail = `${ms(ours.tookMs)} against ${ms(theirs.tookMs)}; ${times(ours.tookMs / fill.tookMs)} a plain fill; ${sums}`;
  row(title, ratio, times, { atLeast }, detail);
}

function raceInSpace({ title, text, atLeast }) {
  const [ours, theirs] = bestTimes([
    { run: () => allChunks(text), runsPerRound: 1 },
    { run: () => peerInSpace.draw(text), runsPerRound: 1 },
  ]);
  const ourSum = sumOf(ours.result);
  const theirSum = theirs.result.reduce((sum, value) => sum + Math.abs(value), 0);
  if (!(Math.abs(ourSum / theirSum - 1) < 1e-5)) process.exitCode = 1;
  const sums = `checksums ${ourSum.toPrecision(6)} and ${theirSum.toPrecision(6)}`;
  row(
    title,
    theirs.tookMs / ours.tookMs,
    times,
    { atLeast },
    `${ms(ours.tookMs)} against ${ms(theirs.tookMs)}; ${sums}`,
  );
}

function usedBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Draws without keeping the chunks, so that what stays is the engine's own. */
function drawAndDiscard(text) {
  const figure = figureOf(text);
  let count = 0;
  for (const { chunk } of figure.whole('single')) count += chunk?.count ?? 0;
  return { figure, count };
}

function scale(title, text) {
  const tenfold = text.replace(/^axiom: (.*)$/m, (_, axiom) => `axiom: ${`[${axiom}]`.repeat(10)}`);
  const sources = [text, tenfold];
  const records = bestTimes(
    sources.map((source) => ({ run: () => drawAndDiscard(source).count, runsPerRound: 1 })),
  );
  const [small, large] = sources.map((source, index) => {
    const { tookMs } = records[index];
    const before = usedBytes();
    const { figure, count } = drawAndDiscard(source);
    return { tookMs, count, bytes: usedBytes() - before, figure };
  });
  const growth = ((large.tookMs / small.tookMs) * 10) / (large.count / small.count);
  const detail = `${small.count} to ${large.count} segments; engine memory ${megabytes(small.bytes)} to ${megabytes(large.bytes)}`;
  row(title, growth, times, { atMost: 12 }, detail);
}

measurePlots();

heading('Source to all vertex buffers, against `lindenmayer` and a plain turtle');
for (const each of FLAT) race(each);
for (const each of SOLID) raceInSpace(each);

heading('Time at ten times the size');
scale('Stochastic plant', systems.stochasticPlant(11));
scale('Parametric, streamed', systems.numberedTree(18));
scale('Context-sensitive', systems.signalPlant(16));
