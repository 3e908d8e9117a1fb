import { afterEach, expect, test, vi } from 'vitest';
import { BUSH, chunksOf, figureOf } from '../testing/run.ts';
import { PlacingKernel } from './placing-kernel.ts';

const PLANT = `${BUSH}depth: 9\nseed: 3`;
const CURVE = 'axiom: F\nangle: 61\ndepth: 8\nS = SCALE -0.99\nF -> F+F--SF+F : 1\nF -> F-F++F-F : 1';
/** Its twigs have more lines than the kernel has memory for. */
const SPRAWL = [
  `axiom: X\nangle: 7\ndepth: 14\nX -> XXAB\nP -> ${'F'.repeat(200)}`,
  ...Array.from({ length: 30 }, (_, i) => [
    `A -> ${'+'.repeat(i)}PC : 1`,
    `B -> ${'-'.repeat(i)}PC : 1`,
    `C -> ${'+'.repeat(i)}F : 1`,
  ]).flat(),
].join('\n');

const bytesOf = ({ points }) => Buffer.from(points.buffer);
const pointsOf = (text) => Buffer.concat(chunksOf(figureOf(text).whole('single')).map(bytesOf));

function plainPointsOf(text) {
  const shared = vi.spyOn(PlacingKernel, 'shared', 'get').mockReturnValue(null);
  const points = pointsOf(text);
  shared.mockRestore();
  return points;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test.each([
  ['a plant', PLANT, [true]],
  ['an unbroken curve', CURVE, [true]],
  ['a system that outgrows its memory', SPRAWL, [true, false]],
])('the kernel gives the same bits as JavaScript for %s', (_, text, fits) => {
  const place = vi.spyOn(PlacingKernel.prototype, 'place');
  expect(pointsOf(text).equals(plainPointsOf(text))).toBe(true);
  expect([...new Set(place.mock.results.map(({ value }) => value !== null))]).toEqual(fits);
});

test('two figures can take turns with the kernel', () => {
  const texts = [PLANT, CURVE];
  const tasks = texts.map((text) => figureOf(text).whole('single'));
  const pieces = [[], []];
  for (let turn = 0; turn < 40; turn++) {
    const chunk = tasks[turn % 2].next().value?.chunk;
    if (chunk) pieces[turn % 2].push(bytesOf(chunk));
  }
  expect(texts.map((text, i) => Buffer.concat(pieces[i]).equals(plainPointsOf(text)))).toEqual([true, true]);
});

test('a system is drawn where WebAssembly is missing', async () => {
  const expected = pointsOf(PLANT);
  vi.resetModules();
  const [fresh, { PlacingKernel: freshKernel }] = [
    await import('../testing/run.ts'),
    await import('./placing-kernel.ts'),
  ];
  vi.stubGlobal('WebAssembly', undefined);
  const points = Buffer.concat(chunksOf(fresh.figureOf(PLANT).whole('single')).map(bytesOf));
  expect([freshKernel.shared, points.equals(expected)]).toEqual([null, true]);
});
