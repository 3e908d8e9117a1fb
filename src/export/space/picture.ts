// What all pictures of a figure in space share.

import { hazeAt } from '../../engine/space/shading.ts';
import { axesOf } from '../../engine/view/orbit.ts';
import { dot } from '../../engine/view/vector.ts';
import type { Framing } from '../measured/framing.ts';
import type { MeasuredFigure } from '../measured/measured-figure.ts';
import type { Placing } from './mark-reader.ts';

/** In parts of a pixel from the picture's top left corner, with y up, so that all of the picture has y below 0. */
export function placingIn(
  { system }: MeasuredFigure,
  framing: Framing,
  partsPerPx: number,
  leastDiameter: number,
): Placing {
  const { centerX, centerY, pxPerUnit, widthPx, heightPx, pxPerCssPx, orbit } = framing;
  const widthUnit = system.space?.widthUnit ?? null;
  return {
    axes: axesOf(orbit),
    center: [centerX - widthPx / 2 / pxPerUnit, centerY + heightPx / 2 / pxPerUnit, 0],
    scale: pxPerUnit * partsPerPx,
    perWidth: (widthUnit === null ? pxPerCssPx : widthUnit * pxPerUnit) * partsPerPx,
    leastDiameter,
    facing: [0, 0, 1],
  };
}

/** The share of opacity that is lost at a placed depth. */
export function hazeIn({ figure }: MeasuredFigure, { axes, scale }: Placing): (z: number) => number {
  const extremes = figure.measure.space?.extremes ?? [];
  let [furthest, nearest] = [Infinity, -Infinity];
  for (let at = 0; at < extremes.length; at += 3) {
    const z = dot(axes.towards, extremes, at) * scale;
    furthest = Math.min(furthest, z);
    nearest = Math.max(nearest, z);
  }
  return (z) => hazeAt(z, furthest, nearest);
}
