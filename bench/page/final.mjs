// From a change of source to the final picture, on a laptop's screen with the GPU simulated as instant.
import { heading, medianOf, ms, row, times } from '../report.mjs';
import { byDensity, dragon, fern, twoRatioTree } from '../systems.mjs';
import { inTurns, ratioRow } from '../turns.mjs';
import { DEEP_TREE } from './rig.mjs';

const FIGURES = [
  ['Dragon 50, fitted', dragon(50)],
  ['Parametric tree 45, fitted', DEEP_TREE],
  ['Fern 22, close', fern(22), '&x=-1493384&y=9252344&scale=0.05'],
];
const REPEATS = 3;

async function useLaptop(rig) {
  await rig.useScreen(1440, 900, 2);
  await rig.addScript('instant-gpu.js');
}

export async function compareFinal(rig, [own, other]) {
  heading('The final picture with an instant GPU: times sooner than the other build under the normal blend');
  await useLaptop(rig);
  for (const [name, text, viewKeys] of FIGURES) {
    const time = async (address, source) => {
      await rig.open(dragon(2), address);
      return medianOf(await rig.timeEdits(source, REPEATS, viewKeys), 'doneMs');
    };
    const otherMs = await time(other, text);
    for (const [blend, source] of Object.entries({ normal: text, density: byDensity(text) })) {
      const ownMs = await time(own, source);
      row(`${name}, ${blend}`, otherMs / ownMs, times, { atLeast: 3 }, `${ms(ownMs)} against ${ms(otherMs)}`);
    }
  }
}

export async function density(rig) {
  heading('The final picture by density, with an instant GPU');
  await useLaptop(rig);
  await rig.open(dragon(2));
  const pairs = await inTurns(5, [45, 25], async (depth) => {
    const [{ doneMs }] = await rig.timeEdits(byDensity(twoRatioTree(depth)), 1);
    return { tookMs: doneMs };
  });
  ratioRow('Tree of two ratios, depth 45 over depth 25', pairs, { atMost: 1.5 }, 'fitted');
}
