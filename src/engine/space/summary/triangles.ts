import earcut, { deviation } from 'earcut';
import type { Vector } from '../../view/vector.ts';
import { mayTouchItself, type Sweep, sweep } from './crossings.ts';

/** As a share of an outline's size or area. */
const ROUNDING = 1e-10;

export interface Fill {
  /** x, y, z of each. An outline that crosses itself gains corners along its edges, and so keeps its shape. */
  corners: number[];
  /** Three indices of corners for each. */
  triangles: number[];
}

/** Fills an outline of x, y, z corners by the non-zero winding rule, as seen from where it looks largest. */
export function fillOf(corners: number[]): Fill {
  const xy = flattened(corners);
  let slack = 0;
  for (let at = 0; at < xy.length; at++) slack = Math.max(slack, Math.abs(xy[at]) * ROUNDING);
  if (!mayTouchItself(xy, slack)) return { corners, triangles: earcut(xy) };
  const swept = sweep(xy, slack);
  // Ear clipping adds no corners, and gets most of the outlines right that only touch themselves.
  const triangles = swept.windsOnce ? earcut(xy) : null;
  if (triangles && deviation(xy, null, 2, triangles) < ROUNDING) return { corners, triangles };
  return withCuts(corners, swept);
}

/** Empty for an outline that has no area from any side. */
function flattened(corners: number[]): number[] {
  const normal = normalOf(corners);
  const largest = Math.max(Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2]));
  if (!(largest > 0)) return [];
  const along = normal.findIndex((value) => Math.abs(value) === largest);
  const xy: number[] = [];
  for (let at = 0; at < corners.length; at += 3) {
    const height = corners[at + along] - corners[along];
    for (let turn = 1; turn <= 2; turn++) {
      const axis = (along + turn) % 3;
      xy.push(corners[at + axis] - corners[axis] - (normal[axis] / normal[along]) * height);
    }
  }
  return xy;
}

function withCuts(recorded: number[], { cuts, vertices }: Sweep): Fill {
  const count = recorded.length / 3;
  const places = new Float64Array(count + cuts.length).map((_, at) =>
    at < count ? at : cuts[at - count] % count,
  );
  const indices = new Map<number, number>();
  const corners: number[] = [];
  for (const place of places.sort()) {
    if (indices.has(place)) continue;
    indices.set(place, indices.size);
    for (let axis = 0, at = Math.floor(place) * 3; axis < 3; axis++, at++)
      corners.push(recorded[at] + (recorded[(at + 3) % recorded.length] - recorded[at]) * (place % 1));
  }
  const cornerOfCut = cuts.map((place) => indices.get(place % count) as number);
  return { corners, triangles: vertices.map((cut) => cornerOfCut[cut]) };
}

function normalOf(corners: number[]): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let a = 3, b = 6; b < corners.length; a = b, b += 3) {
    const ax = corners[a] - corners[0];
    const ay = corners[a + 1] - corners[1];
    const az = corners[a + 2] - corners[2];
    const bx = corners[b] - corners[0];
    const by = corners[b + 1] - corners[1];
    const bz = corners[b + 2] - corners[2];
    const partX = ay * bz - az * by;
    const partY = az * bx - ax * bz;
    const partZ = ax * by - ay * bx;
    // The two loops of a figure of eight must not cancel.
    const sign = partX * x + partY * y + partZ * z < 0 ? -1 : 1;
    x += sign * partX;
    y += sign * partY;
    z += sign * partZ;
  }
  return [x, y, z];
}
