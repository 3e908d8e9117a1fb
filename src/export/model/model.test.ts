import { validateBytes } from 'gltf-validator';
import { Box3, Color, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect, test } from 'vitest';
import { loadSystem } from '../load.ts';
import { DRAGON, exported } from '../testing/files.ts';
import { writeFile } from '../write-file.ts';

const LOADERS = {
  glb: async (bytes) =>
    (await new GLTFLoader().parseAsync(bytes.buffer, '')).scene.children[0].geometry.toNonIndexed(),
  obj: (bytes) => new OBJLoader().parse(new TextDecoder().decode(bytes)).children[0].geometry,
  stl: (bytes) => new STLLoader().parse(bytes.buffer),
};

function loaded(source, format) {
  return LOADERS[format](new Uint8Array(exported(source, { format })));
}

/** Also checks that the shells are closed, and that normals agree with the winding. */
function volumeOf({ attributes: { position, normal } }) {
  const edges = new Map();
  let [volume, inward] = [0, 0];
  for (let at = 0; at < position.count; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromBufferAttribute(position, at + corner));
    volume += a.dot(b.clone().cross(c)) / 6;
    const across = b.clone().sub(a).cross(c.clone().sub(a)).normalize();
    if (across.dot(new Vector3().fromBufferAttribute(normal, at)) < -0.2) inward++;
    const names = [a, b, c].map((point) => point.toArray().join());
    for (const [index, from] of names.entries()) {
      const to = names[(index + 1) % 3];
      const key = [from, to].sort().join(' ');
      edges.set(key, (edges.get(key) ?? 0) + (from < to ? 1 : -1));
    }
  }
  expect([...edges.values()].filter(Boolean)).toEqual([]);
  expect(inward).toBe(0);
  return volume;
}

const LINE = 'axiom: F\ndepth: 0\nwidth: 16\ncolors: #804020';

test.each(Object.keys(LOADERS))(
  'a flat line in %s is a closed tube as wide as in its picture',
  async (format) => {
    const geometry = await loaded(LINE, format);
    const radius = 8 / 1024;
    expect(volumeOf(geometry) / (Math.PI * radius ** 2 * (1 + (4 / 3) * radius))).toBeCloseTo(0.975, 2);
    const size = new Box3().setFromBufferAttribute(geometry.attributes.position).getSize(new Vector3());
    expect(size.z).toBeCloseTo(2 * radius, 5);
  },
);

test.each(['glb', 'obj'])('%s keeps colours', async (format) => {
  const { color } = (await loaded(LINE, format)).attributes;
  expect(new Color().fromBufferAttribute(color, 0).getHexString()).toBe('804020');
});

test('a GLB of many parts passes the validator', async () => {
  const { issues } = await validateBytes(new Uint8Array(exported(DRAGON, { format: 'glb', depth: 5 })));
  expect(issues.messages).toEqual([]);
});

test('a model that is too large is refused before its first byte, with a depth that fits', () => {
  const steps = writeFile(loadSystem(DRAGON, { depth: 50 }), { source: DRAGON }, { format: 'stl' });
  expect(() => {
    for (const { bytes } of steps) expect(bytes).toBeUndefined();
  }).toThrow(/triangles.*depth 17 fits/);
});

test('an empty model is refused', () => {
  expect(() => exported('axiom: f\ndepth: 0', { format: 'glb' })).toThrow('nothing is drawn');
});

test.each([
  ['@O(2)', (4 / 3) * Math.PI],
  ['@c(2)', Math.PI * (2 / 1024)],
  ['{f+f+f+f}', 1 / 1024],
  ['{f-f-f-f}', 1 / 1024],
])('%s is a closed shell of the right volume', async (axiom, volume) => {
  const geometry = await loaded(`axiom: ${axiom}\nangle: 90\ndepth: 0`, 'stl');
  expect(volumeOf(geometry) / volume).toBeGreaterThan(0.9);
  expect(volumeOf(geometry) / volume).toBeLessThan(1.001);
});
