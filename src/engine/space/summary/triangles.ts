import earcut from 'earcut';
import { dot, type Vector } from '../vector.ts';

function cross([ax, ay, az]: number[], [bx, by, bz]: number[]): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

/** Three indices for each triangle that fills an outline of x, y, z corners, as seen from where it looks largest. */
export function trianglesOf(corners: number[]): Uint32Array {
  const offsets: number[][] = [];
  for (let at = 0; at < corners.length; at += 3)
    offsets.push([0, 1, 2].map((i) => corners[at + i] - corners[i]));
  let normal: Vector = [0, 0, 0];
  for (let last = 2; last < offsets.length; last++) {
    const part = cross(offsets[last - 1], offsets[last]);
    // The two loops of a figure of eight must not cancel.
    const sign = dot(part, normal) < 0 ? -1 : 1;
    normal = [normal[0] + sign * part[0], normal[1] + sign * part[1], normal[2] + sign * part[2]];
  }
  const sizes = normal.map(Math.abs);
  const along = sizes.indexOf(Math.max(...sizes));
  if (!(sizes[along] > 0)) return new Uint32Array(0);
  const flat = offsets.flatMap((offset) =>
    [1, 2].map(
      (turn) => offset[(along + turn) % 3] - (normal[(along + turn) % 3] / normal[along]) * offset[along],
    ),
  );
  return Uint32Array.from(earcut(flat));
}
