import { type FileTask, textStep } from '../steps.ts';
import { type Model, VERTEX_SIZE } from './mesh.ts';

/** Colours follow the positions of vertices, which most programs read and the others pass over. */
export function* writeObj({ name, meshes, table }: Model): FileTask {
  yield textStep(`# Charnia\no ${name?.replace(/[^\p{L}\p{N}]+/gu, '_') || 'figure'}\n`, 0);
  const thousandths = (value: number): number => Math.round(value * 1000) / 1000;
  let first = 1;
  for (const [index, { vertices, entries, indices }] of meshes.entries()) {
    let text = '';
    for (const [vertex, entry] of entries.entries()) {
      const [x, y, z, ...normal] = vertices.subarray(vertex * VERTEX_SIZE, (vertex + 1) * VERTEX_SIZE);
      const position = [x, y, z].map((part) => Number(part.toPrecision(8)));
      const color = [0, 1, 2].map((channel) => thousandths(table[entry * 4 + channel] / 255));
      text += `v ${position.join(' ')} ${color.join(' ')}\nvn ${normal.map(thousandths).join(' ')}\n`;
    }
    const corner = (at: number): string => `${first + indices[at]}//${first + indices[at]}`;
    for (let at = 0; at < indices.length; at += 3)
      text += `f ${corner(at)} ${corner(at + 1)} ${corner(at + 2)}\n`;
    first += entries.length;
    yield textStep(text, (index + 1) / meshes.length);
  }
}
