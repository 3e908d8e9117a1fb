import { stage, type Task } from '../../engine/task.ts';
import type { System } from '../../language/system.ts';
import { LIMITS } from '../../limits.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import type { SizeMm } from '../paper.ts';
import { requireWholeNumber } from '../refusal.ts';
import type { PlotOptions } from '../request.ts';
import { PathData } from '../vector/svg-path.ts';
import { draftOrOfferDepth } from './draft.ts';
import { networkOf } from './network.ts';
import { pensFor } from './pens.ts';
import type { Tally } from './tally.ts';
import { trailsOf } from './trails.ts';

export const PEN_WIDTH_MM = 0.3;
const GRID_PER_MM = 1000;

export interface Plot {
  measured: MeasuredFigure;
  paper: SizeMm;
  /** For each pen, the path data of its strokes in the order in which they are drawn. */
  layers: { color: string; strokes: string[] }[];
  tally: Tally;
}

/** Works out what each pen draws. Throws a `Refusal` or a `DiagnosticError` if it cannot. */
export function* planPlot(system: System, options: PlotOptions): Task<Plot> {
  const { pens: mostPens = 1 } = options;
  requireWholeNumber('the number of pens', mostPens, LIMITS.pens);
  const { measured, layout, lines } = yield* stage(draftOrOfferDepth(system, options), 0, 0.2);
  const network = yield* stage(networkOf(lines), 0.2, 0.8);
  const pens = pensFor(network, measured.painter.table, mostPens);
  const tally = { pens: pens.length, lifts: 0, inkMm: 0, travelMm: 0 };
  const layers: Plot['layers'] = [];
  const progressAt = (pen: number): number => 0.8 + (0.2 * pen) / pens.length;
  for (const [pen, { color, edges }] of pens.entries()) {
    const trails = yield* stage(trailsOf(network.verticesMm, edges), progressAt(pen), progressAt(pen + 1));
    count(trails, network.verticesMm, tally);
    layers.push({ color, strokes: trails.map((trail) => pathDataOf(trail, network.verticesMm)) });
  }
  return { measured, paper: layout.paper, layers, tally };
}

function count(trails: number[][], xy: number[], tally: Tally): void {
  const distance = (a: number, b: number): number =>
    Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]);
  let lastEnd: number | undefined;
  for (const trail of trails) {
    tally.lifts++;
    tally.travelMm += distance(lastEnd ?? trail[0], trail[0]);
    for (let at = 1; at < trail.length; at++) tally.inkMm += distance(trail[at - 1], trail[at]);
    lastEnd = trail.at(-1);
  }
}

function pathDataOf(trail: number[], xy: number[]): string {
  const path = new PathData(GRID_PER_MM);
  trail.forEach((vertex, at) => {
    path[at === 0 ? 'moveTo' : 'lineTo'](xy[2 * vertex] * GRID_PER_MM, xy[2 * vertex + 1] * GRID_PER_MM);
  });
  return path.finish();
}
