// The work that is timed, from source text on, and checksums of its results.
import { createEngine, finish, loadSystem, parse, readLine, writeFile } from 'bench:product';

const SCREEN = { widthPx: 1280, heightPx: 800, marginPx: 2, widthPerLength: 0, linePx: 1.25, cellPx: 1.25 };
/** A spot's numbers start with its centre and its diameter. */
const NUMBERS_PER_SPOT = 8;

export const figureOf = (text) => finish(createEngine(parse(text).system).figure());

function chunksOf(task) {
  const chunks = [];
  for (const { chunk, marks } of task) if (chunk || marks) chunks.push(chunk ?? marks);
  return chunks;
}

export const allChunks = (text) => chunksOf(figureOf(text).whole('single'));

export function fittedView(text) {
  const figure = figureOf(text);
  const { minX, minY, maxX, maxY } = figure.measure.bounds;
  const pxPerUnit = 0.9 * Math.min(SCREEN.widthPx / (maxX - minX), SCREEN.heightPx / (maxY - minY));
  return chunksOf(
    figure.view({ ...SCREEN, centerX: (minX + maxX) / 2, centerY: (minY + maxY) / 2, pxPerUnit }),
  );
}

export const plotSteps = (source) => [...writeFile(loadSystem(source), { source }, { format: 'plot' })];

export const countOf = (chunks) => chunks.reduce((sum, { count }) => sum + count, 0);

/** A mix of a line's coordinates that any misplaced stretch would change. */
export const mixOf = (ends, at) =>
  Math.abs(ends[at]) + 2 * Math.abs(ends[at + 1]) + 3 * Math.abs(ends[at + 2]) + 5 * ends[at + 3];

function sumOfLines(chunk) {
  const ends = new Float64Array(4);
  let sum = 0;
  for (let line = 0; line < chunk.count; line++) {
    readLine(chunk, line, ends);
    sum += mixOf(ends, 0);
  }
  return sum;
}

function sumOfMarks({ tubes, spots, origin, unit }) {
  const add = (sum, value, at) => sum + Math.abs(origin[at % 3] + value * unit);
  let sum = tubes.ends.reduce(add, 0);
  for (let at = 0; at < spots.count * NUMBERS_PER_SPOT; at += NUMBERS_PER_SPOT)
    sum += spots.numbers.subarray(at, at + 3).reduce(add, 0) + spots.numbers[at + 3] * unit;
  return sum;
}

export const sumOf = (chunks) =>
  chunks.reduce((sum, chunk) => sum + (chunk.tubes ? sumOfMarks(chunk) : sumOfLines(chunk)), 0);
