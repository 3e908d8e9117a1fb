import type { Place } from './mark-reader.ts';

/** In squared samples. At an opening below 0, the outline of one end lies within that of the other. */
const LEAST_OPENING = 1e-3;

/**
 * A tube is a row of spheres along its axis. This is the share of the way, not clamped, to the one whose surface is
 * nearest to the viewer over a point, which is given from the tube's start. `mark.frag.glsl` does the same.
 */
export function shareOfNearestSphere(from: Place, to: Place, x: number, y: number): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const rise = to.z - from.z;
  const flare = to.radius - from.radius;
  let length = Math.sqrt(dx * dx + dy * dy);
  const along = length > 0 ? (x * dx + y * dy) / length : x;
  const across = length > 0 ? (y * dx - x * dy) / length : y;
  // The opening is divided by, so where it is nearly 0 the tube is taken to be a hair longer.
  if (Math.abs(length * length - flare * flare) < LEAST_OPENING)
    length = Math.sqrt(flare * flare + LEAST_OPENING);
  const opening = length * length - flare * flare;
  const slant = opening + rise * rise;
  // The wider end hides all the rest.
  if (opening < 0 && (rise * flare >= 0 || slant <= 0)) return Number(flare > 0);
  const room = (from.radius * length + along * flare) ** 2 - opening * across * across;
  return (along * length + from.radius * flare + rise * Math.sqrt(Math.max(0, room) / slant)) / opening;
}
