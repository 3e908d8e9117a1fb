// The published library as its callers meet it: each run is the first in a new process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { heading, median, ms, row, times } from '../report.mjs';
import { checkedRatioRow, inTurns, NO_SLOWER } from '../turns.mjs';

const ROUNDS = 5;
/** A tenth is much less than first runs differ by, so two builds take more rounds. */
const COMPARED_ROUNDS = 21;
const WARM_RUNS = 4;
/** The peer's points are Float32. */
const SUM_TOLERANCE = 1e-4;
const FIRST_RUN = fileURLToPath(new URL('first-run.mjs', import.meta.url));

/** The title, the system, its depth, and the least gain over the peer. */
const DRAWN = [
  ['Dragon 22', 'dragon', 22, 40],
  ['Hilbert 11', 'hilbert', 11, 40],
  ['Plant 13', 'plant', 13, 25],
  ['Stochastic plant', 'stochasticPlant', 11, 8],
  ['Stochastic fern', 'stochasticFern', 12, 8],
  ['Parametric row of trees', 'rowOfTrees', 11, 80],
];
const MEASURED = [
  ['Tree of two ratios, depth 45', 'twoRatioTree', 45],
  ['The same with widths', 'treeWithWidths', 45],
  ['Bush with 64 variants, depth 27', 'bushOfVariants', 27],
];

function firstRun(libraryPath, contestant, system, depth, laterRuns) {
  const args = [FIRST_RUN, libraryPath, contestant, system, depth, laterRuns];
  return JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=4096', ...args.map(String)]));
}

/** Contestants take turns, so that a spell of noise on a shared machine cannot fall on one alone. */
function runInTurns(libraryPath, laterRunsOf, system, depth) {
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    Object.entries(laterRunsOf).map(([contestant, laterRuns]) =>
      firstRun(libraryPath, contestant, system, depth, round === 0 ? laterRuns : 0),
    ),
  );
  return rounds[0].map((result, index) => ({
    ...result,
    firstMs: median(rounds.map((round) => round[index].firstMs)),
  }));
}

function race(libraryPath, title, system, depth, atLeast) {
  const [reuse, fresh, peer] = runInTurns(
    libraryPath,
    { reuse: WARM_RUNS, fresh: 0, peer: 1 },
    system,
    depth,
  );
  // Two stochastic plants differ in size, so all the ratios are by the segment.
  const gain = (ours, time) => peer[time] / peer.count / (ours[time] / ours.count);
  const others = system.startsWith('stochastic') ? [fresh] : [fresh, peer];
  const agree = others.every(
    ({ count, sum }) => count === reuse.count && Math.abs(sum / reuse.sum - 1) < SUM_TOLERANCE,
  );
  if (!agree) process.exitCode = 1;
  const detail = [
    `${(reuse.count / 1e6).toFixed(1)}M segments`,
    `first run ${ms(reuse.firstMs)} against ${ms(peer.firstMs)}`,
    `warm ${times(gain(reuse, 'warmMs'))}`,
    `first run without reuse ${times(gain(fresh, 'firstMs'))}`,
    agree ? 'sums agree' : 'SUMS DIFFER',
  ];
  row(title, gain(reuse, 'firstMs'), times, { atLeast }, detail.join('; '));
}

function open(libraryPath, title, system, depth) {
  const [{ firstMs, warmMs, count }] = runInTurns(libraryPath, { measure: WARM_RUNS }, system, depth);
  row(title, firstMs, ms, { atMost: 150 }, `${count.toPrecision(2)} segments; warm ${ms(warmMs)}`);
}

export function measureLibrary(libraryPath) {
  heading('The published `chunks` with `reuse`, first run, against `lindenmayer` and a plain turtle');
  for (const each of DRAWN) race(libraryPath, ...each);

  heading('Source to exact count and bounds, first run');
  for (const each of MEASURED) open(libraryPath, ...each);
}

export async function compareLibraries(libraryPaths) {
  for (const [what, contestant, cases] of [
    ['`chunks` with `reuse`', 'reuse', DRAWN],
    ['`measure`', 'measure', MEASURED],
  ]) {
    heading(`The published ${what}, first run, over the other build`);
    for (const [title, system, depth] of cases) {
      const pairs = await inTurns(COMPARED_ROUNDS, libraryPaths, (libraryPath) => {
        const { firstMs, count, sum } = firstRun(libraryPath, contestant, system, depth, 0);
        return { tookMs: firstMs, count, sum };
      });
      checkedRatioRow(title, pairs, NO_SLOWER);
    }
  }
}
