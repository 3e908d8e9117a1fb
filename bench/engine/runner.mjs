// One contestant in a process of its own: node runner.js WORK TEXT. Each message asks for one turn.
import { DiagnosticError } from 'bench:product';
import { allChunks, countOf, fittedView, plotSteps, sumOf } from './work.mjs';

/** Quick work is repeated for this long, and its best run counts. */
const TURN_MS = 100;

const checksumOfChunks = (chunks) => ({ count: countOf(chunks), sum: sumOf(chunks) });

function checksumOfFile(steps) {
  const file = Buffer.concat(steps.flatMap(({ bytes }) => bytes ?? []));
  return { count: file.length, sum: file.reduce((hash, byte) => (hash * 31 + byte) % 999_983, 0) };
}

const [work, checksumOf] = {
  whole: [allChunks, checksumOfChunks],
  view: [fittedView, checksumOfChunks],
  plot: [plotSteps, checksumOfFile],
}[process.argv[2]];
const text = process.argv[3];
let checksum;

function turn() {
  let tookMs = Infinity;
  for (const endMs = performance.now() + TURN_MS; performance.now() < endMs; ) {
    const startMs = performance.now();
    const result = work(text);
    tookMs = Math.min(tookMs, performance.now() - startMs);
    checksum ??= checksumOf(result);
  }
  return { tookMs, ...checksum };
}

process.on('message', () => {
  try {
    process.send(turn());
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    process.send({ refusal: error.message });
  }
});
