import { heading, mean, medianOf, ms, p95, row, times } from '../report.mjs';
import {
  bushOfVariants,
  byDensity,
  dragon,
  fern,
  hilbert,
  signalPlant,
  slowLine,
  stochasticPlant,
  twoRatioTree,
} from '../systems.mjs';
import { GIANT_PLANT } from './rig.mjs';

const REPEATS = 5;
/** In pixels a step. They crowd round 1.5, where segments are no longer merged and lines are most numerous. */
const DEEP_SCALES = [0.01, 0.11, 0.4, 0.7, 1, 1.26, 1.5, 2.5, 6, 40];
const PIXELS = 1280 * 800;
const DEEP_PLANTS = [
  ['Tree of two ratios, depth 45', twoRatioTree(45)],
  ['Bush with 64 variants, depth 27', bushOfVariants(27)],
];
export const GESTURE_FIGURES = [
  ['Dragon 10', dragon(10)],
  ['Dragon 20', dragon(20)],
  ['Dragon 22', dragon(22)],
  ['Dragon 50', dragon(50)],
  ['Hilbert 25', hilbert(25)],
  ['Fern 22', fern(22)],
  ['Stochastic bush, 100M', GIANT_PLANT],
  ...DEEP_PLANTS,
];
/** An earlier commit may lack their settings, so they are not compared. */
const NEWER_GESTURE_FIGURES = [
  ['Dragon 50 by density', byDensity(dragon(50))],
  ['Tree of two ratios by density', byDensity(twoRatioTree(45))],
  ['Dragon 50 with round corners', `corners: round\n${dragon(50)}`],
];
/** As shares of the path. */
export const GESTURE_PLACES = [0.37, 0.71];
const plain = (value) => value.toFixed(value < 100 ? 2 : 0);

export async function timeGesture(rig, fraction) {
  const framesMs = await rig.probe('gesture', fraction, 25, 60);
  await rig.probe('settle');
  return framesMs;
}

export async function gestures(rig) {
  const raw = await rig.rawLines(22);
  heading(`Pan and zoom, 95th-percentile frame against dragon 10 (${raw.renderer})`);
  let baseMs;
  for (const [name, text] of [...GESTURE_FIGURES, ...NEWER_GESTURE_FIGURES]) {
    await rig.open(text);
    const checksum = await rig.probe('checksum');
    const framesMs = [];
    for (const fraction of GESTURE_PLACES) framesMs.push(...(await timeGesture(rig, fraction)));
    const isBase = baseMs === undefined;
    baseMs ??= p95(framesMs);
    const detail = `95th percentile ${ms(p95(framesMs))}, mean ${ms(mean(framesMs))}; checksum ${checksum}`;
    row(name, p95(framesMs) / baseMs, times, isBase ? {} : { atMost: 1.5 }, detail);
    if (name !== 'Dragon 22') continue;
    row(
      'Dragon 22, redrawing every line over the mean frame',
      raw.tookMs / mean(framesMs),
      times,
      { atLeast: 10 },
      ms(raw.tookMs),
    );
  }
}

export async function drawing(rig) {
  const raw = await rig.rawLines(20);
  heading('While drawing');
  await rig.open(dragon(20));
  row(
    'Opening the page: tasks over 50 ms',
    (await rig.page.evaluate(() => window.probes.longTasksMs)).length,
    String,
    { atMost: 0 },
    String(await rig.page.evaluate(() => window.probes.longTasksMs)),
  );
  const idleMs = p95(await rig.probe('idleFrames'));
  for (const [name, text, repeats] of [
    ['Dragon 20', dragon(20), REPEATS],
    ['Dragon 22', dragon(22), REPEATS],
    ['Stochastic bush, 100M', GIANT_PLANT, 1],
  ]) {
    const runs = await rig.timeEdits(text, repeats);
    const [framesMs, longTasksMs] = ['framesMs', 'longTasksMs'].map((key) => runs.flatMap((run) => run[key]));
    const doneMs = medianOf(runs, 'doneMs');
    row(
      `${name}: tasks over 50 ms`,
      longTasksMs.length,
      String,
      { atMost: 0 },
      `in ${framesMs.length} frames ${longTasksMs.map(ms).join(', ')}`,
    );
    row(
      `${name}: 95th-percentile frame over idle`,
      p95(framesMs) / idleMs,
      times,
      { atMost: 3 },
      `${ms(p95(framesMs))}; done in ${ms(doneMs)}`,
    );
    if (name !== 'Dragon 20') continue;
    const detail = `${ms(doneMs)} against ${ms(raw.tookMs)}; checksum ${await rig.probe('checksum')}`;
    row(
      'Dragon 20: whole picture over one raw `gl.LINES` draw',
      doneMs / raw.tookMs,
      times,
      { atMost: 3 },
      detail,
    );
    const { gpuBytes, measure } = await rig.status();
    row('Dragon 20: bytes a resident segment', gpuBytes.geometry / measure.segments, plain, { atMost: 24 });
  }
  await rig.timeEdits(fern(9), 1);
  const { gpuBytes, measure } = await rig.status();
  row(
    'Fern 9: bytes a resident segment',
    gpuBytes.geometry / measure.segments,
    plain,
    { atMost: 24 },
    'with the overview',
  );
}

export async function latency(rig) {
  heading('Edit to first geometry on screen, and Escape to a free worker');
  await rig.open(dragon(10));
  for (const [name, text] of [
    ['Dragon 10', dragon(10)],
    ['Dragon 20', dragon(20)],
    ['Dragon 22', dragon(22)],
    ['Dragon 80', dragon(80)],
    ['Fern 22', fern(22)],
    ['`X -> FX`, depth 100,000', slowLine(100_000)],
    ['Stochastic plant, 18M', stochasticPlant(13)],
    ['Context-sensitive, 100,000', signalPlant(14)],
  ]) {
    row(`Edit: ${name}`, medianOf(await rig.timeEdits(text, REPEATS), 'firstMs'), ms, { atMost: 100 });
  }
  for (const [name, text] of DEEP_PLANTS) {
    const runs = await rig.timeEdits(text, REPEATS);
    const { segments } = (await rig.status()).measure;
    const detail = `first run ${ms(runs[0].measuredMs)}; ${segments.toExponential(1)} segments`;
    row(
      `${name}: measured within 150 ms of the edit`,
      medianOf(runs, 'measuredMs'),
      ms,
      { atMost: 150 },
      detail,
    );
  }
  for (const [name, text] of [
    ['dragon 21', dragon(21)],
    ['stochastic bush, 100M', GIANT_PLANT],
    ['context-sensitive rewrite', signalPlant(20)],
  ]) {
    const timesMs = [];
    for (let i = 0; i < REPEATS; i++) {
      await rig.probe('timeEdit', dragon(4 + i));
      timesMs.push(await rig.probe('timeEscape', text, 120 + i * 30));
    }
    row(`Escape: ${name}`, Math.max(...timesMs), ms, { atMost: 50 }, `the worst of ${REPEATS}`);
  }
}

export async function deep(rig) {
  heading('Deep zoom, the worst of 12 zooms from fitted to single segments');
  await rig.open(dragon(10));
  const baseMs = medianOf(await rig.timeEdits(dragon(20), REPEATS), 'doneMs');
  for (const [name, text] of [
    ['Dragon 50', dragon(50)],
    ['Hilbert 25', hilbert(25)],
    ['Fern 22', fern(22)],
  ]) {
    const edits = await rig.timeEdits(text, 3);
    const fittedScale = (await rig.status()).view.scale;
    const jumps = [];
    for (const [i, scale] of [fittedScale * 3, fittedScale * 50, ...DEEP_SCALES].entries()) {
      jumps.push({ scale, ...(await rig.probe('timeJump', 0.31 + i * 0.05, scale)) });
    }
    const worst = (key) => jumps.reduce((a, b) => (b[key] > a[key] ? b : a));
    const where = ({ scale }) => `at ${scale.toPrecision(3)} px a step`;
    const { doneMs } = worst('doneMs');
    const detail = `${ms(doneMs)} ${where(worst('doneMs'))}, against ${ms(baseMs)}; checksum ${await rig.probe('checksum')}`;
    row(
      `${name}: full quality over fitted dragon 20`,
      doneMs / baseMs,
      times,
      name === 'Dragon 50' ? { atMost: 2 } : {},
      detail,
    );
    row(`${name}: coarse picture after an edit`, medianOf(edits, 'coarseMs'), ms, { atMost: 150 });
    row(
      `${name}: coarse picture after a jump`,
      worst('coarseMs').coarseMs,
      ms,
      { atMost: 150 },
      where(worst('coarseMs')),
    );
    row(`${name}: lines a pixel`, worst('lines').lines / PIXELS, plain, { atMost: 2 }, where(worst('lines')));
  }
}
