import { heading, median, ms, row, times } from '../report.mjs';
import { byDensity, dragon, fern, levy } from '../systems.mjs';
import { DEEP_TREE, preset } from './rig.mjs';

const FIGURES = [
  ['Dragon 50', dragon(50)],
  ['Fern 22', fern(22)],
  ['Lévy 60', levy(60)],
];
const NOTCHES = 20;
/** One zoom starts from the fitted view, and one ends at 20 pixels a step. */
const ZOOMS = [
  { fraction: 0.37, scale: null },
  { fraction: 0.71, scale: 0.05 },
];
/** In pixels a step. Further out, no lines follow the impostors. */
const JUMP_SCALES = [0.4, 0.7, 1, 1.5, 2.5, 6, 40];
const percent = (share) => `${(share * 100).toFixed(1)}%`;

async function eachZoom(rig, text, look) {
  await rig.open(text);
  const results = [];
  for (const { fraction, scale } of ZOOMS) {
    if (scale) await rig.probe('goToCurve', fraction, scale);
    results.push(...(await look(fraction)));
  }
  return results;
}

export async function blur(rig) {
  heading('Blur of the median frame, zooming in by a notch every 120 ms');
  await rig.addScript('motion-probes.js');
  for (const [name, text] of FIGURES) {
    const blurs = await eachZoom(rig, text, (fraction) => rig.probe('blurOfZoom', fraction, NOTCHES));
    const detail = `${blurs.length} frames with something to see; ${percent(blurs.filter((each) => each <= 2).length / blurs.length)} within twofold`;
    row(name, median(blurs), times, { atMost: 2 }, detail);
  }
}

export async function brightness(rig) {
  heading('Mean brightness of a frame in a zoom, off that of its view at rest; the worst frame');
  await rig.addScript('motion-probes.js');
  for (const [name, text, followsZoom = false] of [
    ['Dragon 20', preset('dragon')],
    ['Dragon, with detail following the zoom', preset('dragon'), true],
    ['Tree, depth 45', DEEP_TREE],
    ['Fern 22', fern(22)],
  ]) {
    for (const [blend, blended] of Object.entries({ normal: text, density: byDensity(text) })) {
      await rig.open(blended);
      const frames = [];
      // The second burst ends at 11 times.
      for (let burst = 0; burst < 4; burst++) {
        frames.push(...(await rig.probe('brightnessOfZoom', 0.37, 4)));
        // A fitted view has no button for it.
        if (burst === 0) await rig.probe('followZoom', followsZoom);
      }
      const errors = frames.map(({ seen, rest }) => Math.abs(seen / rest - 1));
      const rests = [...new Set(frames.map(({ rest }) => rest.toFixed(2)))].join(', ');
      const detail = `median ${percent(median(errors))} of ${frames.length} frames; at rest ${rests}`;
      row(`${name}, ${blend}`, Math.max(...errors), percent, { atMost: 0.1 }, detail);
    }
  }
}

export async function jumps(rig) {
  heading('A jump: its true lines over its first picture at full resolution');
  for (const [name, text] of FIGURES) {
    await rig.open(text);
    const runs = [];
    for (const [i, scale] of JUMP_SCALES.entries()) {
      const { fullMs, doneMs } = await rig.probe('timeJump', 0.51 + i * 0.05, scale);
      // The lines start when the preview is done, so its time is not counted against them.
      runs.push({ scale, fullMs, linesMs: doneMs - fullMs, ratio: (doneMs - fullMs) / fullMs });
    }
    runs.sort((a, b) => a.ratio - b.ratio);
    const pick = { 'the median jump': runs[runs.length >> 1], 'the least gain': runs[0] };
    pick['the longest wait for lines'] = runs.reduce((a, b) => (b.linesMs > a.linesMs ? b : a));
    for (const [which, { scale, fullMs, linesMs, ratio }] of Object.entries(pick)) {
      const detail = `${ms(fullMs)} against ${ms(linesMs)}, at ${scale.toPrecision(3)} px a step`;
      row(`${name}: ${which}`, ratio, times, { atLeast: 5 }, detail);
    }
  }
}

export async function instant(rig) {
  heading('The same zooms, in and out, with the GPU simulated as instant and the worker real');
  await rig.addScript('motion-probes.js');
  await rig.addScript('instant-gpu.js');
  for (const [name, text] of FIGURES) {
    const frames = await eachZoom(rig, text, async (fraction) => [
      ...(await rig.probe('coverOfZoom', fraction, NOTCHES)),
      ...(await rig.probe('coverOfZoom', fraction, -NOTCHES)),
    ]);
    const shareOf = (key) => frames.filter((frame) => frame[key]).length / frames.length;
    row(`${name}: frames covered`, shareOf('isCovered'), percent, { atLeast: 1 }, `of ${frames.length}`);
    row(`${name}: frames at full resolution`, shareOf('isFull'), percent, { atLeast: 0.9 });
  }
}
