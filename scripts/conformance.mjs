// Holds the built library against Fractint's own results: node scripts/conformance.mjs FOLDER
// FOLDER has .l files and an expected.json with a row for each entry.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const TOLERANCE = 1e-6;
/** For the entries that Fractint crashes on, which have no order of their own. */
const ANY_ORDER = 2;

const [folder] = process.argv.slice(2);
const library = new URL('../dist/library/index.js', import.meta.url);
if (!folder) stop('Usage: node scripts/conformance.mjs FOLDER', 2);
if (!existsSync(join(folder, 'expected.json'))) stop(`${folder} has no expected.json.`, 1);
if (!existsSync(library)) stop('The library is not built. Run `npm run build` first.', 1);
const { chunks, convertFractint, measure, parse } = await import(library);

const rows = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
const entriesByFile = new Map();
let failures = 0;
for (const row of rows) {
  const faults = await faultsOf(row).catch((error) => [error.message]);
  if (faults.length === 0) continue;
  failures++;
  console.error(`${row.file}:${row.line}: ${row.name}: ${faults.join('; ')}`);
}
console.log(`${rows.length - failures} of ${rows.length} Fractint entries conform.`);
process.exitCode = failures === 0 && rows.length > 0 ? 0 : 1;

async function faultsOf(row) {
  const system = systemOf(row);
  const { segments, length, bounds, start, end } = await measure(system);
  let drawn = 0;
  let colourSum = 0;
  for await (const { count, colorIndices } of chunks(system)) {
    drawn += count;
    for (const index of colorIndices) colourSum += index;
  }
  if (row.status === 'crash') return drawn > 0 ? [] : ['nothing is drawn'];

  const faults = [];
  const check = (what, actual, expected, tolerance = 0) => {
    if (!(Math.abs(actual - expected) <= tolerance)) faults.push(`${what} is ${actual}, not ${expected}`);
  };
  check('the measured count', Number(segments), row.segments);
  check('the drawn count', drawn, row.segments);
  check('the colour sum', colourSum, row.colourSum ?? 0);
  if (!bounds) return faults;

  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
  const diagonal = Math.hypot(width, height);
  check('the diagonal', diagonal, row.diag, TOLERANCE * row.diag);
  if (row.diag === 0) return faults;
  check('length / diagonal', length / diagonal, row.lengthOverDiag, TOLERANCE * row.lengthOverDiag);
  if (row.aspect === null) check('height / diagonal', height / diagonal, 0, TOLERANCE);
  else check('the aspect', width / height, row.aspect, TOLERANCE * (row.aspect || 1));
  for (const axis of [0, 1])
    check(`end[${axis}]`, (end[axis] - start[axis]) / diagonal, row.end[axis], TOLERANCE);
  return faults;
}

function systemOf({ file, line, order = ANY_ORDER }) {
  // Fractint reads bytes, and Latin-1 gives each a character of its own.
  if (!entriesByFile.has(file))
    entriesByFile.set(file, convertFractint(readFileSync(join(folder, file), 'latin1')));
  const entry = entriesByFile.get(file).find((each) => each.line === line);
  if (!entry) throw new Error('no entry starts on this line');
  const { system, diagnostics } = entry.text === null ? entry : parse(entry.text, { depth: order });
  if (!system) throw new Error(diagnostics.find(({ severity }) => severity === 'error').message);
  return system;
}

function stop(message, exitCode) {
  console.error(message);
  process.exit(exitCode);
}
