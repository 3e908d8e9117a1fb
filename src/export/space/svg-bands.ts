// An SVG shape has one colour, so a thick tube gets its roundness from bands of light along its length.

import { tubeLight } from '../../engine/space/shading.ts';
import type { Place } from './mark-reader.ts';

/** Each band reaches from one of these to the lit edge, and lies over the one before. They are in radii. */
export const BAND_STARTS = [-1, -0.62, -0.1];
const LIGHT_SAMPLES = 4;

export function pointOf({ x, y }: Pick<Place, 'x' | 'y'>): string {
  return `${Math.round(x)} ${Math.round(-y)}`;
}

/** The mean light over part of a tube's width, which lies along a unit vector in the picture. */
export function lightAcross(x: number, y: number, start = -1, end = 1): number {
  let sum = 0;
  for (let sample = 0.5; sample < LIGHT_SAMPLES; sample++) {
    const offset = start + ((end - start) * sample) / LIGHT_SAMPLES;
    sum += tubeLight(x * offset, y * offset, Math.sqrt(1 - offset ** 2));
  }
  return sum / LIGHT_SAMPLES;
}

/** The outline of a round-ended tube from `start` radii to its left edge. `dx` and `dy` are its unit direction. */
export function bandOutline(from: Place, to: Place, dx: number, dy: number, start: number): string {
  const at = ({ x, y, radius }: Place, ahead: number, left: number): string =>
    pointOf({ x: x + (dx * ahead - dy * left) * radius, y: y + (dy * ahead + dx * left) * radius });
  const arc = ({ radius }: Place): string => `A${Math.round(radius)} ${Math.round(radius)} 0 0 1 `;
  const overhang = Math.sqrt(1 - start * start);
  const back = `M${at(from, -overhang, start)}${arc(from)}${at(from, 0, 1)}`;
  return `${back}L${at(to, 0, 1)}${arc(to)}${at(to, overhang, start)}z`;
}
