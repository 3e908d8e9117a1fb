// Source text to a whole plotter file.
import { heading, ms, row } from '../report.mjs';
import { PLOTS } from './cases.mjs';
import { plotSteps } from './work.mjs';

export function measurePlots() {
  heading('Source to a plotter file, first run');
  for (const { title, text } of PLOTS) {
    const startMs = performance.now();
    const { tally } = plotSteps(text).at(-1);
    row(title, performance.now() - startMs, ms, { atMost: 3000 }, `strokes: ${tally.lifts}`);
  }
}
