import { colorOf, deeperBy, withColor } from '../../view/line-style.ts';
import type { Vector } from '../../view/vector.ts';

// A placement takes a child's point (u, v, w) to origin + u * heading + v * left + w * up, each of them x, y, z. The origin comes first.
export const AT_HEADING = 3;
export const AT_LEFT = 6;
export const AT_UP = 9;
/** What it multiplies lengths by. */
export const AT_SCALE = 12;
/** Brackets open at the child, counted from its parent. */
export const AT_BRANCH = 13;
/** How far its colours are shifted. */
export const AT_COLOR_SHIFT = 14;
export const PLACEMENT_SIZE = 15;

export const IN_PLACE = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0);

/** Writes at `stack[to]` the placement of a child, from its parent's at `stack[at]` and its own within that parent. */
export function compose(stack: Float64Array, at: number, own: number[], ownAt: number, to: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const heading = stack[at + AT_HEADING + axis];
    const left = stack[at + AT_LEFT + axis];
    const up = stack[at + AT_UP + axis];
    stack[to + axis] =
      stack[at + axis] + (heading * own[ownAt] + left * own[ownAt + 1] + up * own[ownAt + 2]);
    stack[to + AT_HEADING + axis] = heading * own[ownAt + 3] + left * own[ownAt + 4] + up * own[ownAt + 5];
    stack[to + AT_LEFT + axis] = heading * own[ownAt + 6] + left * own[ownAt + 7] + up * own[ownAt + 8];
    stack[to + AT_UP + axis] = heading * own[ownAt + 9] + left * own[ownAt + 10] + up * own[ownAt + 11];
  }
  stack[to + AT_SCALE] = stack[at + AT_SCALE] * own[ownAt + AT_SCALE];
  stack[to + AT_BRANCH] = stack[at + AT_BRANCH] + own[ownAt + AT_BRANCH];
  stack[to + AT_COLOR_SHIFT] = stack[at + AT_COLOR_SHIFT] + own[ownAt + AT_COLOR_SHIFT];
}

/** A child's style under a placement. */
export function restyled(
  style: number,
  placements: ArrayLike<number>,
  at: number,
  colorCount: number,
): number {
  const colorShift = placements[at + AT_COLOR_SHIFT] | 0;
  const shifted = colorShift === 0 ? style : withColor(style, (colorOf(style) + colorShift) % colorCount);
  return deeperBy(shifted, placements[at + AT_BRANCH] | 0);
}

/** One coordinate of a direction under a placement. `at` is the placement's start plus the axis. */
export function turned(placements: ArrayLike<number>, at: number, u: number, v: number, w: number): number {
  return placements[at + AT_HEADING] * u + placements[at + AT_LEFT] * v + placements[at + AT_UP] * w;
}

/** How far a box with these half-sides reaches from its middle along one axis, likewise. */
export function spread(placements: ArrayLike<number>, at: number, u: number, v: number, w: number): number {
  return (
    Math.abs(placements[at + AT_HEADING]) * u +
    Math.abs(placements[at + AT_LEFT]) * v +
    Math.abs(placements[at + AT_UP]) * w
  );
}

export function placed(placements: ArrayLike<number>, at: number, u: number, v: number, w: number): Vector {
  return [
    placements[at] + turned(placements, at, u, v, w),
    placements[at + 1] + turned(placements, at + 1, u, v, w),
    placements[at + 2] + turned(placements, at + 2, u, v, w),
  ];
}

/** Its up, with a length of 1. */
export function normalOf(placements: Float64Array, at: number): Vector {
  const scale = placements[at + AT_SCALE];
  const up = at + AT_UP;
  return scale > 0
    ? [placements[up] / scale, placements[up + 1] / scale, placements[up + 2] / scale]
    : [0, 0, 1];
}

/** Writes the x, y, z points of `from`, under a placement, into `to` from an offset on. */
export function placePoints(
  placements: Float64Array,
  at: number,
  from: Float64Array,
  to: Float32Array | Float64Array,
  offset: number,
): void {
  const x = placements[at];
  const y = placements[at + 1];
  const z = placements[at + 2];
  const hx = placements[at + AT_HEADING];
  const hy = placements[at + AT_HEADING + 1];
  const hz = placements[at + AT_HEADING + 2];
  const lx = placements[at + AT_LEFT];
  const ly = placements[at + AT_LEFT + 1];
  const lz = placements[at + AT_LEFT + 2];
  const ux = placements[at + AT_UP];
  const uy = placements[at + AT_UP + 1];
  const uz = placements[at + AT_UP + 2];
  for (let i = 0, out = offset | 0, end = from.length; i < end; i += 3, out += 3) {
    const u = from[i];
    const v = from[i + 1];
    const w = from[i + 2];
    to[out] = x + hx * u + lx * v + ux * w;
    to[out + 1] = y + hy * u + ly * v + uy * w;
    to[out + 2] = z + hz * u + lz * v + uz * w;
  }
}
