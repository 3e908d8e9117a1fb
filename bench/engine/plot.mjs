// Source text to a whole plotter file.
import { loadSystem } from '../../src/export/load.ts';
import { writeFile } from '../../src/export/write-file.ts';
import { heading, ms, row } from '../report.mjs';
import * as systems from '../systems.mjs';

const TREE = 'axiom: A(1)\nangle: 31\ndepth: 17\nA(s) -> F(s)[+A(s*0.7)][-A(s*0.71)]';

function plot(title, source) {
  const startMs = performance.now();
  const { tally } = [...writeFile(loadSystem(source), { source }, { format: 'plot' })].at(-1);
  row(title, performance.now() - startMs, ms, { atMost: 3000 }, `strokes: ${tally.lifts}`);
}

export function measurePlots() {
  heading('Source to a plotter file, first run');
  plot('Binary tree, 131,071 segments', TREE);
  plot('Dragon, 131,072 segments', systems.dragon(17));
}
