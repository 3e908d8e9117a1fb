import { expect, test } from 'vitest';
import { BUSH, DRAGON, FERN, figureOf, HILBERT } from '../../engine/testing/run.ts';
import { keepPlace } from './keep-place.ts';

function viewAlong(figure, fraction) {
  const [x, y] = figure.segmentAt(Math.floor(figure.measure.segments * fraction));
  return { x, y, scale: 1 };
}

test.each([
  ['dragon, which turns', DRAGON, 30, Math.SQRT2],
  ['Hilbert curve', HILBERT, 20, 2],
  ['arrowhead curve, which flips', 'axiom: A\nangle: 60\ndraw: A B\nA -> B-A-B\nB -> A+B+A\n', 20, 2],
])('a view of the %s follows its part of the path to the next depth', (_, rules, depth, growth) => {
  const [before, after] = [depth, depth + 1].map((each) => figureOf(`${rules}depth: ${each}`));
  const view = keepPlace(viewAlong(before, 0.3137), before.measure, after.measure);
  const expected = viewAlong(after, 0.3137);
  expect(Math.hypot(view.x - expected.x, view.y - expected.y)).toBeLessThan(50);
  expect(view.scale).toBeCloseTo(1 / growth, 3);
});

test('a view of the last twig of a fern stays on it', () => {
  const [before, after] = [18, 19].map((depth) => figureOf(`${FERN}depth: ${depth}`));
  const [[x, y], [nextX, nextY]] = [before, after].map((figure) =>
    figure.segmentAt(figure.measure.segments - 1),
  );
  const view = keepPlace({ x, y, scale: 1 }, before.measure, after.measure);
  expect(Math.hypot(view.x - nextX, view.y - nextY)).toBeLessThan(10);
});

test('a view of a stochastic plant stays on its tip', () => {
  const [before, after] = [6, 7].map((depth) => figureOf(`${BUSH}depth: ${depth}`).measure);
  const view = keepPlace({ x: 0, y: before.bounds.maxY, scale: 1 }, before, after);
  expect(view.y / after.bounds.maxY).toBeCloseTo(1, 1);
});

test('a figure that changes its shape has no place to keep', () => {
  const [before, after] = [1, 2].map(
    (depth) =>
      figureOf(`axiom: A\nangle: 90\nA -> FFFFB\nB -> |FFFFFFFF+FFFFFF+FFF+F\ndepth: ${depth}`).measure,
  );
  expect(keepPlace({ x: 0, y: 1, scale: 1 }, before, after)).toBeNull();
});
