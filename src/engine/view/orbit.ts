// The projection is orthographic, so a solid figure under one orbit is like a flat one, with x and y along right and up.

import type { Orbit } from '../../language/system.ts';
import type { Measure, Segment } from '../measure.ts';
import { type Bounds, boundsOfPoints } from './bounds.ts';
import { cosineAndSine, dot, type Vector } from './vector.ts';

export const FRONT: Orbit = { yaw: 0, pitch: 0 };

export interface Axes {
  right: Vector;
  up: Vector;
  /** Towards the viewer. A depth is a coordinate along it, so a greater one is nearer. */
  towards: Vector;
}

export function sameOrbit(a: Orbit = FRONT, b: Orbit = FRONT): boolean {
  return a.yaw === b.yaw && a.pitch === b.pitch;
}

export function axesOf({ yaw, pitch }: Orbit = FRONT): Axes {
  const [[cosYaw, sinYaw], [cosPitch, sinPitch]] = [yaw, pitch].map(cosineAndSine);
  return {
    right: [cosYaw, 0, -sinYaw],
    up: [-sinYaw * sinPitch, cosPitch, -cosYaw * sinPitch],
    towards: [sinYaw * cosPitch, sinPitch, cosYaw * cosPitch],
  };
}

/** The box that some x, y, z points fill in a view. */
export function projectedBounds(points: number[], orbit: Orbit | undefined): Bounds {
  const { right, up } = axesOf(orbit);
  const xy: number[] = [];
  for (let at = 0; at < points.length; at += 3) xy.push(dot(right, points, at), dot(up, points, at));
  return boundsOfPoints(xy, xy.length / 2);
}

export function projectedSegment([from, to]: Vector[], orbit: Orbit | undefined): Segment {
  const { right, up } = axesOf(orbit);
  return [dot(right, from), dot(up, from), dot(right, to), dot(up, to)];
}

/** The box to fit a figure by. For one in space it may miss a little. */
export function boundsInView(
  { bounds, space }: Pick<Measure, 'bounds' | 'space'>,
  orbit: Orbit | undefined,
): Bounds | null {
  return bounds && space ? projectedBounds(space.extremes, orbit) : bounds;
}
