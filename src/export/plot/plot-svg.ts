import type { System } from '../../language/system.ts';
import type { PlotOptions } from '../request.ts';
import { type FileTask, textStep } from '../steps.ts';
import { layerStart, type Origin, svgStart } from '../vector/svg-document.ts';
import { PEN_WIDTH_MM, planPlot } from './plot.ts';

/** An SVG in millimetres, with a layer for each pen and a path for each stroke. */
export function* writePlot(system: System, origin: Origin, options: PlotOptions): FileTask {
  const { measured, paper, layers, tally } = yield* planPlot(system, options);
  if (layers.length === 0) yield { work: 0, progress: 1, isBlank: true };
  yield textStep(
    svgStart(measured, origin, { paper, gridWidth: paper.widthMm, gridHeight: paper.heightMm }),
    1,
  );
  for (const [index, { color, strokes }] of layers.entries()) {
    const paths = strokes.map((d) => `<path stroke="${color}" stroke-width="${PEN_WIDTH_MM}" d="${d}"/>\n`);
    // AxiDraw and vpype pick a layer by the number at the start of its name.
    yield textStep(`${layerStart(`${index + 1} Pen ${color}`)}\n${paths.join('')}</g>\n`, 1);
  }
  yield { ...textStep('</svg>\n', 1), tally };
}
