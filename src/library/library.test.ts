import { expect, test } from 'vitest';
import { createEngine } from '../engine/create-engine.ts';
import { finish } from '../engine/task.ts';
import { linesOf } from '../engine/testing/run.ts';
import {
  chunks,
  convertFractint,
  DiagnosticError,
  type LSystem,
  measure,
  type ParseOptions,
  parse,
} from '../index.ts';
import { systemBehind } from './parse.ts';

const DOUBLING = 'axiom: F\nangle: 90\nF -> F+F';

function systemOf(text: string, options?: ParseOptions): LSystem {
  const { system, diagnostics } = parse(text, options);
  if (!system) throw new Error(diagnostics[0].message);
  return system;
}

test('options take the place of settings', () => {
  const text = 'name: A\naxiom: F\ndepth: 2\nseed: 3\nstep: 1 + i\nframes: 9';
  expect(systemOf(text)).toEqual({ name: 'A', depth: 2, seed: 3, frames: 9 });
  expect(systemOf('axiom: F', { depth: 5, seed: -1 })).toEqual({ name: null, depth: 5, seed: -1, frames: 1 });
});

test('the depth may have a fraction only under smooth growth', async () => {
  const system = systemOf(`${DOUBLING}\ngrowth: smooth`, { depth: 0.5 });
  expect(await measure(system)).toMatchObject({ depth: 0.5, segments: 2n, length: 1.5 });
  expect(() => parse(DOUBLING, { depth: 0.5 })).toThrow(RangeError);
});

test('a fault in the text is data, and a fault in the call is thrown', async () => {
  expect(parse('axiom: F\nangel: 60')).toMatchObject({
    system: null,
    diagnostics: [{ severity: 'error', at: { line: 2, column: 1 } }],
  });
  expect(() => parse('axiom: F', { depth: -1 })).toThrow(RangeError);
  await expect(measure({ name: null, depth: 1, seed: 1, frames: 1 })).rejects.toThrow(TypeError);
});

test('chunks of a solid system have z, and its polygons and spots in their places', async () => {
  const all = [];
  for await (const chunk of chunks(systemOf('axiom: F@O(2)&F{.f+f}F\nheading: 0\ndepth: 0'))) all.push(chunk);
  const plain = (numbers) => [...numbers].map((value) => value + 0);
  const [{ count, z, polygons, spots }] = all;
  expect([all.length, count, plain(z)]).toEqual([1, 3, [0, 0, 0, -1, -2, -2]]);
  expect(spots).toMatchObject([{ shape: 'sphere', diameter: 2, segmentsBefore: 1 }]);
  expect(polygons).toMatchObject([{ segmentsBefore: 2 }]);
  expect(plain(polygons[0].corners)).toEqual([1, 0, -1, 1, 0, -2, 1, 1, -2]);
  expect([...polygons[0].triangles].sort()).toEqual([0, 1, 2]);
});

test('measure gives exact totals', async () => {
  expect(
    await measure(systemOf('axiom: F\nheading: 0\nstep: 1 + i\nF -> FF', { depth: 70, frame: 1 })),
  ).toEqual({
    depth: 70,
    symbols: 2n ** 70n,
    segments: 2n ** 70n,
    polygons: 0n,
    spots: 0n,
    length: 2 ** 71,
    bounds: { minX: 0, minY: 0, maxX: 2 ** 71, maxY: 0 },
    start: [0, 0],
    end: [2 ** 71, 0],
  });
});

test('a chunk holds ends, colours and branch depths', async () => {
  const { value } = await chunks(systemOf("axiom: F['-F]F\nangle: 90")).next();
  expect(value).toEqual({
    offset: 0,
    count: 3,
    segments: Float64Array.of(0, 0, 0, 1, 0, 1, 1, 1, 0, 1, 0, 2),
    colorIndices: Uint16Array.of(0, 1, 0),
    branchDepths: Uint8Array.of(0, 1, 0),
  });
});

test('chunks follow one another to the last segment', async () => {
  let count = 0;
  for await (const chunk of chunks(systemOf(DOUBLING, { depth: 17 }))) {
    expect(chunk.offset).toBe(count);
    count += chunk.count;
  }
  expect(count).toBe(2 ** 17);
});

const KINDS = {
  curve: 'axiom: F\nangle: 61\ndepth: 8\nF -> F+F--F+F',
  plant: "axiom: F\nangle: 25.7\ndepth: 7\nF -> F[+'F]F[-F]F",
  'named colours': 'axiom: F\nangle: 25.7\ndepth: 7\nR = COLOR red\nF -> F[+RF]F[-F]F',
  'stochastic curve': 'axiom: F\nangle: 61\ndepth: 9\nF -> F+F--F+F : 1\nF -> F-F+F : 1',
  'stochastic plant': 'axiom: F\nangle: 25.7\ndepth: 8\nF -> F[+F]F[-F]F : 1\nF -> F[+F]F : 1',
  streamed: 'axiom: A(1)\nangle: 30\ndepth: 16\nA(s) -> F(s)[+A(s*0.7+0.1)][-A(s*0.6+0.3)]',
};

test.each(Object.entries(KINDS))(
  'with and without reuse, chunks hold the lines of the %s',
  { tags: 'slow' },
  async (_, text) => {
    const figure = finish(createEngine(systemBehind(systemOf(text)), true).figure());
    const expected = linesOf(figure.whole('double'));
    for (const reuse of [false, true]) {
      const buffers = new Set<ArrayBuffer>();
      const ends: number[] = [];
      let [chunkCount, wrongStyles] = [0, 0];
      for await (const { offset, count, segments, colorIndices, branchDepths } of chunks(systemOf(text), {
        reuse,
      })) {
        expect([offset * 4, segments.length, colorIndices.length, branchDepths.length]).toEqual([
          ends.length,
          count * 4,
          count,
          count,
        ]);
        for (const value of segments) ends.push(value);
        for (let line = 0; line < count; line++) {
          const { color, branch } = expected[offset + line];
          if (colorIndices[line] !== color || branchDepths[line] !== branch) wrongStyles++;
        }
        buffers.add(segments.buffer);
        chunkCount++;
        // What a caller does to a chunk must not reach the next.
        for (const array of [segments, colorIndices, branchDepths]) array.fill(7);
      }
      expect([ends.length / 4, wrongStyles]).toEqual([expected.length, 0]);
      expect(ends.findIndex((value, at) => !(Math.abs(value - expected[at >> 2].ends[at % 4]) < 1e-9))).toBe(
        -1,
      );
      expect(buffers.size < chunkCount).toBe(reuse);
    }
  },
);

test.each(['curve', 'stochastic curve'])('the segments in a chunk of a %s join exactly', async (kind) => {
  const { value } = await chunks(systemOf(KINDS[kind]), { reuse: true }).next();
  const { segments } = value;
  expect(segments.findIndex((end, at) => at >= 4 && at % 4 < 2 && end !== segments[at - 2])).toBe(-1);
});

test('a reused chunk may be transferred, at the cost of new memory', async () => {
  let count = 0;
  for await (const { segments } of chunks(systemOf(DOUBLING, { depth: 15 }), { reuse: true })) {
    count += structuredClone(segments, { transfer: [segments.buffer] }).length / 4;
  }
  expect(count).toBe(2 ** 15);
});

test('a timer can abort work that would not end, even where nothing is drawn', async () => {
  for (const text of [DOUBLING, 'axiom: FX\nX -> XX : 1\nX -> XXX : 1']) {
    const signal = AbortSignal.timeout(20);
    const drain = async (): Promise<void> => {
      for await (const chunk of chunks(systemOf(text, { depth: 60 }), { signal }))
        expect(chunk.count).toBeGreaterThan(0);
    };
    await expect(drain()).rejects.toMatchObject({ name: 'TimeoutError' });
  }
  await expect(measure(systemOf(DOUBLING), { signal: AbortSignal.abort('why') })).rejects.toBe('why');
});

test('a fault that shows only when running names its line', async () => {
  const measuring = measure(systemOf('axiom: A(1)\ndepth: 3\nA(x) -> F(1/x)A(x-1)'));
  await expect(measuring).rejects.toBeInstanceOf(DiagnosticError);
  await expect(measuring).rejects.toMatchObject({ diagnostic: { at: { line: 3 } } });
});

test('a broken Fractint entry does not stop the next', async () => {
  const [broken, good] = convertFractint('Bad {\nAxiom F\n}\nGood {\nAngle 4\nAxiom F\nF=F+F\n}\n');
  expect(broken).toMatchObject({ name: 'Bad', line: 1, text: null, diagnostics: [{ severity: 'error' }] });
  expect(good).toMatchObject({ name: 'Good', line: 4, diagnostics: [] });
  expect((await measure(systemOf(good.text ?? '', { depth: 1 }))).end).toEqual([1, 1]);
});
