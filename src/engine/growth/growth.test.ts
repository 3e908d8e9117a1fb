import { expect, test } from 'vitest';
import { parse } from '../../language/parse.ts';
import {
  DRAGON,
  engineOf,
  figureOf,
  firstErrorOf,
  linesOf,
  statsOf,
  systemOf,
  wordOf,
} from '../testing/run.ts';
import { extentOf } from '../view/bounds.ts';
import { smoothedBox } from './smoothed-camera.ts';

const smooth = (text, depth) => `${text}\nheading: 0\ngrowth: smooth\ndepth: ${depth}`;
const endsOf = (text, depth) =>
  linesOf(figureOf(smooth(text, depth)).whole('double')).map(({ ends }) =>
    ends.map((x) => +x.toFixed(6) + 0),
  );

test('a depth keeps its fraction only under the setting', () => {
  const depthOf = (lines) => systemOf(`F -> FF\n${lines}`, 25).depth;
  expect(
    ['depth: i/10', 'depth: i/10\ngrowth: smooth', 'depth: 0.1*3*10\ngrowth: smooth'].map(depthOf),
  ).toEqual([2, 2.5, 3]);
  expect(firstErrorOf('F -> FF\ndepth: 2.5').fix.label).toBe('Add `growth: smooth`');
  expect(firstErrorOf('F -> FF\ndepth: -0.5\ngrowth: smooth').message).toContain('from 0 to');
});

test.each(['growth = 1.5', 'growth: 1.5', 'define growth = 1.5'])('`%s` is still a constant', (line) => {
  expect(wordOf(engineOf(`${line}\naxiom: F(growth)\ndepth: 0`))).toBe('F(1.5)');
  expect(parse(`${line}\naxiom: F(growth)`).system.growth).toBeUndefined();
});

test.each([
  [
    'steps share the length of the one they replace',
    'F -> FF',
    [
      [0, 0, 0.75, 0],
      [0.75, 0, 1.5, 0],
    ],
  ],
  [
    'a branch grows from nothing',
    'angle: 180\nF -> F[+F]',
    [
      [0, 0, 1, 0],
      [1, 0, 1, 0.5],
    ],
  ],
  ['arguments go from one value to the next', 'axiom: F(2)\nF(x) -> F(x*3)', [[0, 0, 4, 0]]],
  [
    'a context picks what grows',
    'axiom: AFF\nA < F ->',
    [
      [0, 0, 0.5, 0],
      [0.5, 0, 1.5, 0],
    ],
  ],
  [
    'what is cut shrinks',
    'axiom: F%F',
    [
      [0, 0, 1, 0],
      [1, 0, 1.5, 0],
    ],
  ],
  [
    'what is interpreted blends as it is drawn',
    'axiom: A(1)\nA(x) -> A(x+1)\ninterpretation:\nA(x) -> F(x*x)',
    [[0, 0, 2.5, 0]],
  ],
])('%s', (_, text, ends) => {
  expect(endsOf(text, 0.5)).toEqual(ends);
});

test('summaries stay, and the word is that of the next generation', () => {
  const text = smooth(DRAGON, 49.5);
  expect(figureOf(text).measure).toMatchObject({ depth: 49.5, summarised: true, segments: 2 ** 50 });
  expect(statsOf(text).symbols).toBe(statsOf(smooth(DRAGON, 50)).symbols);
  expect(wordOf(engineOf(smooth(DRAGON, 0.5)))).toBe('FX+YF+');
});

test('a curve in space keeps its shape while it folds', () => {
  const cube = 'axiom: X\nangle: 90\nX -> ^\\XF^\\XFX-F^//XFX&F+//XFX-F/X-/';
  const sizeAt = (depth) => extentOf(statsOf(smooth(cube, depth)).bounds);
  expect(sizeAt(3.5)).toBeLessThan(2 * sizeAt(4));
});

test('proportional lines do not get thinner at once when a step is divided', () => {
  const lines = linesOf(figureOf(smooth('width: proportional\nF -> FFFF', 1e-6)).whole('double'));
  expect(lines.map(({ width }) => width)).toEqual([4, 4, 4, 4]);
});

test('colours by branch depth shift gradually', () => {
  expect(figureOf(smooth('paint: branch\nF -> F[+F]', 2.25)).measure.deepestBranch).toBe(2.25);
});

test('the camera holds every sample, ends on the last, and loses no room to steady growth', () => {
  const square = (side) => ({ minX: 0, minY: 0, maxX: side, maxY: side });
  const steady = Array.from({ length: 30 }, (_, at) => square(2 ** at));
  expect(smoothedBox(steady, 14.5).maxX / 2 ** 14.5).toBeCloseTo(1);
  const shaky = [null, ...Array.from({ length: 30 }, (_, at) => square(2 + (at % 2)))];
  const sides = shaky.map((_, at) => smoothedBox(shaky, at).maxX);
  expect(sides.filter((side, at) => side < shaky[at]?.maxX - 1e-9)).toEqual([]);
  expect(Math.abs(sides[15] - sides[16])).toBeLessThan(0.1);
  expect(sides.at(-1)).toBeCloseTo(3);
  expect(smoothedBox([null, null], 1)).toBeNull();
});

test('a polygon that stands before and after a rewrite stays whole, and is drawn once', () => {
  const text = 'axiom: A\nA -> FA\ninterpretation:\nA -> {.f+f+f}\nrules:';
  const [{ marks }] = [...figureOf(smooth(text, 0.5)).whole('double')].filter((step) => step.marks);
  const corners = [...marks.polygons.corners]
    .map((x) => +x.toFixed(6))
    .join()
    .match(/[^,]+,[^,]+,[^,]+/g);
  expect(marks.polygons.count).toBe(1);
  expect([...new Set(corners)]).toEqual(['0.5,0,0', '1.5,0,0', '1.5,1,0', '0.5,1,0']);
});
