import earcut from 'earcut';
import type { Vector } from '../../view/vector.ts';

/** Three indices for each triangle that fills an outline of x, y, z corners, as seen from where it looks largest. */
export function trianglesOf(
  corners: ArrayLike<number>,
  first = 0,
  end = corners.length,
  stride = 3,
): number[] {
  const normal = normalOf(corners, first, end, stride);
  const largest = Math.max(Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2]));
  if (!(largest > 0)) return [];
  const along = normal.findIndex((value) => Math.abs(value) === largest);
  const flat: number[] = [];
  for (let at = first; at < end; at += stride) {
    const height = corners[at + along] - corners[first + along];
    for (let turn = 1; turn <= 2; turn++) {
      const axis = (along + turn) % 3;
      flat.push(corners[at + axis] - corners[first + axis] - (normal[axis] / normal[along]) * height);
    }
  }
  return earcut(flat);
}

function normalOf(corners: ArrayLike<number>, first: number, end: number, stride: number): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let a = first + stride, b = a + stride; b < end; a = b, b += stride) {
    const ax = corners[a] - corners[first];
    const ay = corners[a + 1] - corners[first + 1];
    const az = corners[a + 2] - corners[first + 2];
    const bx = corners[b] - corners[first];
    const by = corners[b + 1] - corners[first + 1];
    const bz = corners[b + 2] - corners[first + 2];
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
