import type { Bounds } from '../flat/geometry/bounds.ts';

export type Vector = [x: number, y: number, z: number];

export interface Box extends Bounds {
  minZ: number;
  maxZ: number;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>, at = 0): number {
  return a[0] * b[at] + a[1] * b[at + 1] + a[2] * b[at + 2];
}

export function middleOf({ minX, minY, minZ, maxX, maxY, maxZ }: Box): Vector {
  return [(minX + maxX) / 2, (minY + maxY) / 2, (minZ + maxZ) / 2];
}

export function cornersOf({ minX, minY, minZ, maxX, maxY, maxZ }: Box): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) => [
    bits & 1 ? maxX : minX,
    bits & 2 ? maxY : minY,
    bits & 4 ? maxZ : minZ,
  ]);
}
