// How far the marks of a trace reach.

import { type Box, cornersOf, DIRECTIONS, dot, type Vector } from '../../view/vector.ts';
import { BALL_SIZE, type MarkTrace, RADIUS } from './mark-trace.ts';

/** The box round a trace's balls, with `girth` 1, or with 0 round their centres. */
export function boxOf({ balls, ballsEnd }: MarkTrace, girth: 0 | 1): Box {
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  for (let at = 0; at < ballsEnd; at += BALL_SIZE) {
    const x = balls[at];
    const y = balls[at + 1];
    const z = balls[at + 2];
    const radius = balls[at + RADIUS] * girth;
    if (x - radius < minX) minX = x - radius;
    if (x + radius > maxX) maxX = x + radius;
    if (y - radius < minY) minY = y - radius;
    if (y + radius > maxY) maxY = y + radius;
    if (z - radius < minZ) minZ = z - radius;
    if (z + radius > maxZ) maxZ = z + radius;
  }
  return { minX, minY, minZ, maxX, maxY, maxZ };
}

/** The furthest points of a trace within `box`, in those directions where they may pass the `known` x, y, z points. */
export function extremesOf(trace: MarkTrace, box: Box, known: number[]): number[] {
  const { balls } = trace;
  const corners = cornersOf(box);
  return DIRECTIONS.flatMap((direction) => {
    if (reachOf(corners, direction) <= reachOf(known, direction)) return [];
    const at = furthestBall(trace, direction[0], direction[1], direction[2]);
    return direction.map((part, axis) => balls[at + axis] + part * balls[at + RADIUS]);
  });
}

function reachOf(points: number[], direction: Vector): number {
  let reach = -Infinity;
  for (let at = 0; at < points.length; at += 3) reach = Math.max(reach, dot(direction, points, at));
  return reach;
}

function furthestBall({ balls, ballsEnd }: MarkTrace, x: number, y: number, z: number): number {
  let best = 0;
  for (let at = 0, most = -Infinity; at < ballsEnd; at += BALL_SIZE) {
    const reach = balls[at] * x + balls[at + 1] * y + balls[at + 2] * z + balls[at + RADIUS];
    if (reach <= most) continue;
    most = reach;
    best = at;
  }
  return best;
}
