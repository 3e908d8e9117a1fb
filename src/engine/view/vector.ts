import type { Bounds } from './bounds.ts';

export type Vector = [x: number, y: number, z: number];

export interface Box extends Bounds {
  minZ: number;
  maxZ: number;
}

const STEPS = [-1, 0, 1];

/** Towards each face, edge and corner of a cube, with a length of 1. */
export const DIRECTIONS = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z) => [x, y, z])))
  .filter((steps) => steps.some((step) => step !== 0))
  .map((steps) => steps.map((step) => step / Math.hypot(...steps)) as Vector);

export function dot(a: ArrayLike<number>, b: ArrayLike<number>, at = 0): number {
  return a[0] * b[at] + a[1] * b[at + 1] + a[2] * b[at + 2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** What has no length points along z. */
export function unit([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : [0, 0, 1];
}

/** Exact at the quarter turns, so that a lattice stays a lattice. */
export function cosineAndSine(degrees: number): [cosine: number, sine: number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? [Math.round(cosine) + 0, Math.round(sine) + 0] : [cosine, sine];
}

export function middleOf({ minX, minY, minZ, maxX, maxY, maxZ }: Box): Vector {
  return [(minX + maxX) / 2, (minY + maxY) / 2, (minZ + maxZ) / 2];
}

export function flatBoundsOf({ minX, minY, maxX, maxY }: Box): Bounds {
  return { minX, minY, maxX, maxY };
}

/** Its longest side. */
export function sizeOf({ minX, minY, minZ, maxX, maxY, maxZ }: Box): number {
  return Math.max(maxX - minX, maxY - minY, maxZ - minZ);
}

export function cornersOf({ minX, minY, minZ, maxX, maxY, maxZ }: Box): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) => [
    bits & 1 ? maxX : minX,
    bits & 2 ? maxY : minY,
    bits & 4 ? maxZ : minZ,
  ]);
}
