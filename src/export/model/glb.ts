import type { FileTask } from '../steps.ts';
import { type Model, totalOf, VERTEX_SIZE } from './mesh.ts';

// The numbers that glTF 2.0 gives these things.
const MAGIC = { file: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 };
const COMPONENT = { uint16: 5123, uint32: 5125, float: 5126 };
const TARGET = { vertices: 34962, indices: 34963 };

/** The floats of a vertex, then 16-bit RGBA, since linear colours need more than a byte in the dark. */
const VERTEX_BYTES = VERTEX_SIZE * 4 + 8;
const FULL = 0xffff;

/** Binary glTF, with one mesh that is coloured by its vertices. */
export function* writeGlb(model: Model): FileTask {
  const { meshes, table } = model;
  const [min, max] = [Infinity, -Infinity].map((far) => [far, far, far]);
  let isOpaque = true;
  for (const { vertices, entries } of meshes) {
    for (let at = 0; at < vertices.length; at += VERTEX_SIZE) {
      for (let axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], vertices[at + axis]);
        max[axis] = Math.max(max[axis], vertices[at + axis]);
      }
    }
    isOpaque &&= entries.every((entry) => table[entry * 4 + 3] === 255);
    yield { work: vertices.length, progress: 0 };
  }
  yield { work: 0, progress: 0, bytes: headOf(model, { min, max }, isOpaque) };

  const colors = Uint16Array.from(table, (byte, at) =>
    Math.round(FULL * (at % 4 < 3 ? linearOf(byte / 255) : byte / 255)),
  );
  for (const [index, { vertices, entries }] of meshes.entries()) {
    const bytes = new Uint8Array(entries.length * VERTEX_BYTES);
    const [floats, shorts] = [new Float32Array(bytes.buffer), new Uint16Array(bytes.buffer)];
    for (const [vertex, entry] of entries.entries()) {
      floats.set(
        vertices.subarray(vertex * VERTEX_SIZE, (vertex + 1) * VERTEX_SIZE),
        (vertex * VERTEX_BYTES) / 4,
      );
      shorts.set(colors.subarray(entry * 4, entry * 4 + 4), (vertex * VERTEX_BYTES) / 2 + VERTEX_SIZE * 2);
    }
    yield { work: bytes.length, progress: index / meshes.length / 2, bytes };
  }
  let first = 0;
  for (const [index, { entries, indices }] of meshes.entries()) {
    const bytes = new Uint8Array(Uint32Array.from(indices, (vertex) => first + vertex).buffer);
    first += entries.length;
    yield { work: bytes.length, progress: (1 + (index + 1) / meshes.length) / 2, bytes };
  }
}

/** All that comes before the vertices. */
function headOf(
  model: Model,
  box: { min: number[]; max: number[] },
  isOpaque: boolean,
): Uint8Array<ArrayBuffer> {
  const [count, indexCount] = [totalOf(model, 'entries'), totalOf(model, 'indices')];
  const vertexBytes = count * VERTEX_BYTES;
  const binaryBytes = vertexBytes + indexCount * 4;
  const vector = { bufferView: 0, count, componentType: COMPONENT.float, type: 'VEC3' };
  const document = {
    asset: { version: '2.0', generator: 'Charnia' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0, name: model.name ?? undefined }],
    meshes: [
      { primitives: [{ attributes: { POSITION: 0, NORMAL: 1, COLOR_0: 2 }, indices: 3, material: 0 }] },
    ],
    materials: [
      {
        pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.8 },
        alphaMode: isOpaque ? 'OPAQUE' : 'BLEND',
      },
    ],
    accessors: [
      { ...vector, ...box },
      { ...vector, byteOffset: 12 },
      { ...vector, byteOffset: 24, componentType: COMPONENT.uint16, normalized: true, type: 'VEC4' },
      { bufferView: 1, count: indexCount, componentType: COMPONENT.uint32, type: 'SCALAR' },
    ],
    bufferViews: [
      { buffer: 0, byteLength: vertexBytes, byteStride: VERTEX_BYTES, target: TARGET.vertices },
      { buffer: 0, byteOffset: vertexBytes, byteLength: indexCount * 4, target: TARGET.indices },
    ],
    buffers: [{ byteLength: binaryBytes }],
  };
  const json = new TextEncoder().encode(JSON.stringify(document));
  const jsonBytes = Math.ceil(json.length / 4) * 4;
  const head = new Uint8Array(28 + jsonBytes).fill(' '.charCodeAt(0));
  const words = new Uint32Array(head.buffer);
  words.set([MAGIC.file, 2, head.length + binaryBytes, jsonBytes, MAGIC.json]);
  head.set(json, 20);
  words.set([binaryBytes, MAGIC.binary], words.length - 2);
  return head;
}

function linearOf(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}
