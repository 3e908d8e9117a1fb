// Compares two contestants on a machine whose speed swings.
import { median, ms, row, times } from './report.mjs';

export const NO_SLOWER = { atMost: 1.1 };

/** A pair of results for each round. The two go first by turns, so that a drift in speed favours neither. */
export async function inTurns(rounds, contestants, run) {
  const pairs = [];
  for (let round = 0; round < rounds; round++) {
    const pair = [];
    for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) pair[side] = await run(contestants[side], round);
    pairs.push(pair);
  }
  return pairs;
}

/** The two runs of a round are close in time, so their ratio holds when the machine's speed does not. */
export const medianRatio = (pairs, key) => median(pairs.map(([first, second]) => first[key] / second[key]));

/** Prints the first contestant's `tookMs` over the second's. */
export function ratioRow(title, pairs, limit, detail) {
  const [first, second] = [0, 1].map((side) => ms(median(pairs.map((pair) => pair[side].tookMs))));
  row(title, medianRatio(pairs, 'tookMs'), times, limit, `${first} against ${second}; ${detail}`);
}

/** As `ratioRow`, for results with a `count` and a `sum`. The run fails unless those agree. */
export function checkedRatioRow(title, pairs, limit) {
  const [first, second] = pairs[0];
  // Float32 vertices round differently when a chunk has another origin.
  const agree =
    first.count === second.count && Math.abs(first.sum - second.sum) <= 1e-6 * Math.abs(second.sum);
  if (!agree) process.exitCode = 1;
  const written = ({ count, sum }) => `${count}:${sum.toPrecision(7)}`;
  const sums = agree
    ? `checksum ${written(first)} for both`
    : `CHECKSUMS DIFFER: ${written(first)} and ${written(second)}`;
  ratioRow(title, pairs, limit, sums);
}
