import { gzipSync } from 'node:zlib';
import { heading, mean, median, megabytes, ms, percentile, row, times } from '../report.mjs';
import {
  bushOfVariants,
  dragon,
  fern,
  hilbert,
  signalPlant,
  slowLine,
  stochasticPlant,
  twoRatioTree,
} from '../systems.mjs';
import { bottomless, dive } from './diving.mjs';
import { blur, instant, jumps } from './motion.mjs';
import { GIANT_PLANT } from './rig.mjs';
import { space } from './space.mjs';

const REPEATS = 5;
/** In pixels a step. They crowd round 1.5, where segments are no longer merged and lines are most numerous. */
const DEEP_SCALES = [0.01, 0.11, 0.4, 0.7, 1, 1.26, 1.5, 2.5, 6, 40];
const PIXELS = 1280 * 800;
const DEEP_PLANTS = [
  ['Tree of two ratios, depth 45', twoRatioTree(45)],
  ['Bush with 64 variants, depth 27', bushOfVariants(27)],
];
const p95 = (framesMs) => percentile(framesMs, 0.95);
const plain = (value) => value.toFixed(value < 100 ? 2 : 0);

/** Each edit starts from the same tiny figure. */
async function timeEdits(rig, text, repeats = REPEATS) {
  const runs = [];
  for (let i = 0; i < repeats; i++) {
    await rig.probe('timeEdit', dragon(3));
    runs.push(await rig.probe('timeEdit', text));
  }
  return runs;
}
const medianOf = (runs, key) => median(runs.map((run) => run[key]));

async function gestures(rig) {
  const raw = await rig.rawLines(22);
  heading(`Pan and zoom, 95th-percentile frame against dragon 10 (${raw.renderer})`);
  let baseMs;
  for (const [name, text] of [
    ['Dragon 10', dragon(10)],
    ['Dragon 20', dragon(20)],
    ['Dragon 22', dragon(22)],
    ['Dragon 50', dragon(50)],
    ['Hilbert 25', hilbert(25)],
    ['Fern 22', fern(22)],
    ['Stochastic bush, 100M', GIANT_PLANT],
    ...DEEP_PLANTS,
  ]) {
    await rig.open(text);
    const checksum = await rig.probe('checksum');
    const framesMs = [];
    for (const fraction of [0.37, 0.71]) {
      framesMs.push(...(await rig.probe('gesture', fraction, 25, 60)));
      await rig.probe('settle');
    }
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

async function drawing(rig) {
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
    const runs = await timeEdits(rig, text, repeats);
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
  await timeEdits(rig, fern(9), 1);
  const { gpuBytes, measure } = await rig.status();
  row(
    'Fern 9: bytes a resident segment',
    gpuBytes.geometry / measure.segments,
    plain,
    { atMost: 24 },
    'with the overview',
  );
}

async function latency(rig) {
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
    row(`Edit: ${name}`, medianOf(await timeEdits(rig, text), 'firstMs'), ms, { atMost: 100 });
  }
  for (const [name, text] of DEEP_PLANTS) {
    const runs = await timeEdits(rig, text);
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

async function deep(rig) {
  heading('Deep zoom, the worst of 12 zooms from fitted to single segments');
  await rig.open(dragon(10));
  const baseMs = medianOf(await timeEdits(rig, dragon(20)), 'doneMs');
  for (const [name, text] of [
    ['Dragon 50', dragon(50)],
    ['Hilbert 25', hilbert(25)],
    ['Fern 22', fern(22)],
  ]) {
    const edits = await timeEdits(rig, text, 3);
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

async function studio(rig) {
  heading('The studio');
  const scripts = [];
  const keep = (response) => response.url().endsWith('.js') && scripts.push(response.body());
  rig.page.context().on('response', keep);
  await rig.page.goto(`${rig.address}#ui=0`);
  await rig.probe('idleFrames');
  rig.page.context().off('response', keep);
  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  row(
    'Script for the first picture, gzipped',
    bytes / 1000,
    (kB) => `${kB.toFixed(1)} kB`,
    { atMost: 120 },
    `${scripts.length} files, with the worker`,
  );

  await rig.open(dragon(16));
  const slider = rig.page.getByRole('slider', { name: 'Angle', exact: true });
  const rate = await slider.evaluate((element) => window.probes.dragSlider(element, 5));
  row('Pictures a second while the angle of 65,536 segments is dragged', rate, (value) => value.toFixed(1), {
    atLeast: 15,
  });

  await rig.open(dragon(16));
  await rig.page.getByRole('button', { name: 'Grow', exact: true }).click();
  const rates = await rig.probe('growthRates', 16);
  row(
    'Pictures a second of Grow up to 65,536 segments, in its slowest generation',
    Math.min(...rates),
    (value) => value.toFixed(1),
    { atLeast: 15 },
    `mean ${mean(rates).toFixed(1)}`,
  );

  for (const [name, text] of [
    ['one word', `angle: 90\naxiom: ${'F+F-'.repeat(225_000)}`],
    [
      'lines of rules',
      `axiom: F\nangle: 90\n${'F -> F+F-F-F+F+F-F-F+F+F-F : 1\n'.repeat(29_000)}depth: 1\nX -> F`,
    ],
  ]) {
    await rig.open(dragon(3));
    await rig.page
      .locator('input[type=file]')
      .setInputFiles({ name: 'long.lsys', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await rig.page.waitForFunction(
      () => window.charniaViewer.status.measure?.depth !== 3 && document.body.dataset.state === 'done',
    );
    await rig.page.locator('.cm-content').focus();
    await rig.page.keyboard.press('ControlOrMeta+End');
    const longestTaskMs = () => rig.page.evaluate(() => Math.max(0, ...window.probes.longTasksMs.splice(0)));
    await longestTaskMs();
    await rig.page.keyboard.type('F+F-F+F-F+', { delay: 120 });
    const typingMs = await longestTaskMs();
    await rig.page.waitForFunction(() => document.body.dataset.state === 'done');
    row(
      `Typing in 900,000 characters, ${name}: longest task`,
      typingMs,
      ms,
      { atMost: 100 },
      `0 if none reaches 50 ms; ${ms(await longestTaskMs())} when the reading arrives`,
    );
  }

  await rig.open(dragon(21));
  for (const scrubbing of [false, true]) {
    const framesMs = await rig.probe('replay', scrubbing);
    row(
      `Replay of 2M segments, ${scrubbing ? 'scrubbed' : 'played'}: 95th-percentile frame`,
      p95(framesMs),
      ms,
      {},
      `mean ${ms(mean(framesMs))}`,
    );
  }
}

/** Gestures and jumps all over a figure, down to its single segments. */
async function wander(rig, seconds) {
  const [endMs, fittedScale] = [
    Date.now() + seconds * 1000,
    (await rig.status()).view.scale / (await rig.status()).magnification,
  ];
  for (let i = 1; Date.now() < endMs; i++) {
    const fraction = (i * 0.618) % 1;
    await rig.probe('timeJump', fraction, fittedScale * (20 / fittedScale) ** ((i * 0.377) % 1));
    await rig.probe('gesture', fraction, 60, 20);
  }
}

async function memory(rig) {
  heading("Memory of the page's and the GPU's processes");
  const texts = [dragon(20), fern(9), stochasticPlant(11), dragon(50), hilbert(8)];
  await rig.open(dragon(10));
  const idle = await rig.memoryBytes();
  const peaks = [];
  for (let i = 0; i < 5; i++)
    peaks.push(await rig.peakMemoryDuring(() => rig.probe('editRapidly', texts, 50)));
  row(
    '200 edits: last peak over the first',
    peaks.at(-1) / peaks[0],
    times,
    { atMost: 1.25 },
    `${peaks.map(megabytes).join(', ')}; ${megabytes(idle)} on dragon 10`,
  );

  const plantPeak = await rig.peakMemoryDuring(async () => {
    await rig.open(GIANT_PLANT);
    await wander(rig, 30);
  });
  row(
    'Stochastic bush drawn and explored: peak',
    plantPeak,
    megabytes,
    { atMost: 512e6 },
    `${(await rig.status()).measure.exactSegments} segments`,
  );

  await rig.open(dragon(50));
  peaks.length = 0;
  for (let minute = 0; minute < 5; minute++) peaks.push(await rig.peakMemoryDuring(() => wander(rig, 60)));
  row(
    'Five minutes in dragon 50: peak',
    Math.max(...peaks),
    megabytes,
    { atMost: 512e6 },
    `by the minute: ${peaks.map(megabytes).join(', ')}`,
  );
  row('Five minutes in dragon 50: last peak over the first', peaks.at(-1) / peaks[0], times, {
    atMost: 1.25,
  });
}

export const PAGE_SECTIONS = {
  gestures,
  blur,
  instant,
  jumps,
  drawing,
  latency,
  deep,
  bottomless,
  dive,
  space,
  studio,
  memory,
};
