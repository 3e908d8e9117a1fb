// Source text to vertex buffers, in Node. `run.mjs` bundles this file, since it imports TypeScript.
import { createEngine } from '../../src/engine/create-engine.ts';
import { finish } from '../../src/engine/task.ts';
import { bytesOf, readLine } from '../../src/engine/view/chunk.ts';
import { parse } from '../../src/language/parse.ts';
import { heading, megabytes, ms, row, times } from '../report.mjs';
import * as systems from '../systems.mjs';
import * as peer from './peer.mjs';
import * as peerInSpace from './peer-in-space.mjs';
import { measurePlots } from './plot.mjs';

const ROUNDS = 4;

const figureOf = (text) => finish(createEngine(parse(text).system).figure());

function allChunks(text) {
  const chunks = [];
  for (const { chunk } of figureOf(text).whole('single')) if (chunk) chunks.push(chunk);
  return chunks;
}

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

/** The count, and the mean of a mix of coordinates that any misplaced stretch would change. */
function checksum(count, eachLine) {
  let sum = 0;
  eachLine((ends, at) => {
    sum += Math.abs(ends[at]) + 2 * Math.abs(ends[at + 1]) + 3 * Math.abs(ends[at + 2]) + 5 * ends[at + 3];
  });
  return `${count}:${(sum / count).toPrecision(6)}`;
}

function checksumOfChunks(chunks) {
  const ends = new Float64Array(4);
  return checksum(countOf(chunks), (visit) => {
    for (const chunk of chunks) {
      for (let line = 0; line < chunk.count; line++) {
        readLine(chunk, line, ends);
        visit(ends, 0);
      }
    }
  });
}

function checksumOfPoints(points) {
  return checksum(points.length / 4, (visit) => {
    for (let at = 0; at < points.length; at += 4) visit(points, at);
  });
}

const countOf = (chunks) => chunks.reduce((sum, { count }) => sum + count, 0);

function race(title, source, peerDraws, depth, atLeast) {
  const isStochastic = source(depth).includes('seed:');
  const sizes = allChunks(source(depth)).map(bytesOf);
  const [ours, fill, theirs] = bestTimes([
    { run: () => allChunks(source(depth)), runsPerRound: atLeast === 5 ? 2 : 12 },
    { run: () => sizes.map((bytes) => new Float32Array(bytes / 4).fill(1)), runsPerRound: 12 },
    { run: () => peer.withFixedLots(() => peerDraws(depth)), runsPerRound: 1 },
  ]);
  const [count, ourSum] = [countOf(ours.result), checksumOfChunks(ours.result)];
  const theirSum = checksumOfPoints(theirs.result);
  // Two stochastic plants differ in size, so all the ratios are by the segment.
  const ratio = theirs.tookMs / (theirs.result.length / 4) / (ours.tookMs / count);
  if (!isStochastic && ourSum !== theirSum) process.exitCode = 1;
  const sums = ourSum === theirSum ? `checksum ${ourSum} for both` : `checksums ${ourSum} and ${theirSum}`;
  const detail = `${ms(ours.tookMs)} against ${ms(theirs.tookMs)}; ${times(ours.tookMs / fill.tookMs)} a plain fill; ${sums}`;
  row(title, ratio, times, { atLeast }, detail);
}

function raceInSpace(title, text, atLeast) {
  const [ours, theirs] = bestTimes([
    { run: () => [...figureOf(text).whole('single')].flatMap(({ marks }) => marks ?? []), runsPerRound: 1 },
    { run: () => peerInSpace.draw(text), runsPerRound: 1 },
  ]);
  const ourSum = ours.result.reduce(
    (sum, { tubes, origin, unit }) =>
      tubes.ends.reduce((part, value, at) => part + Math.abs(origin[at % 3] + value * unit), sum),
    0,
  );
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
race('Dragon 22', systems.dragon, peer.dragon, 22, 40);
race('Hilbert 11', systems.hilbert, peer.hilbert, 11, 40);
race('Fern 10', systems.fern, peer.fern, 10, 40);
race('Stochastic plant', systems.stochasticPlant, peer.stochasticPlant, 11);
race('Stochastic fern', systems.stochasticFern, peer.stochasticFern, 12);
race('Stochastic, with colours and widths', systems.colouredPlant, peer.colouredPlant, 11);
race('Stochastic, with long rules', systems.longRuledBush, peer.longRuledBush, 8);
race('Parametric, streamed', systems.numberedTree, peer.numberedTree, 21, 5);
race('Parametric, summarised', systems.rowOfTrees, peer.rowOfTrees, 10, 5);
race('Context-sensitive', systems.signalPlant, peer.signalPlant, 18, 5);
raceInSpace('Solid, summarised', systems.hilbertCube(7), 40);
raceInSpace('Solid, with tropism', systems.droopingTree(21), 5);

heading('Time at ten times the size');
scale('Stochastic plant', systems.stochasticPlant(11));
scale('Parametric, streamed', systems.numberedTree(18));
scale('Context-sensitive', systems.signalPlant(16));
