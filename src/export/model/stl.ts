import { cross, unit, type Vector } from '../../engine/view/vector.ts';
import type { FileTask } from '../steps.ts';
import { type Model, totalOf, VERTEX_SIZE } from './mesh.ts';

const TITLE_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Binary STL, which has no colours. */
export function* writeStl(model: Model): FileTask {
  const head = new Uint8Array(TITLE_BYTES + 4);
  head.set(new TextEncoder().encode('Charnia'));
  new DataView(head.buffer).setUint32(TITLE_BYTES, totalOf(model, 'indices') / 3, true);
  yield { work: 0, progress: 0, bytes: head };
  for (const [index, { vertices, indices }] of model.meshes.entries()) {
    const out = new DataView(new ArrayBuffer((indices.length / 3) * TRIANGLE_BYTES));
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner): Vector => {
        const first = indices[at + corner] * VERTEX_SIZE;
        return [vertices[first], vertices[first + 1], vertices[first + 2]];
      });
      const fromA = ([x, y, z]: Vector): Vector => [x - a[0], y - a[1], z - a[2]];
      const numbers = [...unit(cross(fromA(b), fromA(c))), ...a, ...b, ...c];
      for (let part = 0; part < numbers.length; part++)
        out.setFloat32((at / 3) * TRIANGLE_BYTES + part * 4, numbers[part], true);
    }
    yield {
      work: out.byteLength,
      progress: (index + 1) / model.meshes.length,
      bytes: new Uint8Array(out.buffer),
    };
  }
}
