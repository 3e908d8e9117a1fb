// One contestant in a process of its own: node runner.js WORK TEXT. Each message asks for a turn of so many ms.
import { DiagnosticError } from 'bench:product';
import { allChunks, countOf, fittedView, plotSteps, sumOf } from './work.mjs';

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

/** Quick work is repeated until the turn is over, and its best run counts. */
function turn(turnMs) {
  let tookMs = Infinity;
  for (const endMs = performance.now() + turnMs; performance.now() < endMs; ) {
    const startMs = performance.now();
    const result = work(text);
    tookMs = Math.min(tookMs, performance.now() - startMs);
    checksum ??= checksumOf(result);
  }
  return { tookMs, ...checksum };
}

process.on('message', (turnMs) => {
  try {
    process.send(turn(turnMs));
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    process.send({ refusal: error.message });
  }
});
