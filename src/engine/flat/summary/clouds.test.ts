import { expect, test } from 'vitest';
import { strayCells } from '../../testing/footprint.ts';
import { figureOf, fittedViewport, linesOf, viewportAt } from '../../testing/run.ts';
import { Clouds } from './clouds.ts';

const tree = (depth) => `angle: 25\ndepth: ${depth}\naxiom: A(1)\nA(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]`;

test('a cloud lies where the segments do, and has all their ink', () => {
  const figure = figureOf(tree(14));
  const { centerX, centerY, radius, length } = figure.root;
  const cellsPerUnit = 20 / radius;
  const { points, styles } = new Clouds().cloudOf(figure.root, cellsPerUnit);
  const dots = Array.from(styles, (_, point) => {
    const [x, y, ink] = points.subarray(point * 3);
    return { ends: [x, y, x, y], ink };
  });
  const segments = linesOf(figure.whole('double'));
  const viewport = viewportAt(centerX, centerY, cellsPerUnit * 1.25, 64, 64);
  expect(dots.length).toBeLessThan(segments.length / 8);
  expect(dots.reduce((sum, { ink }) => sum + ink, 0)).toBeCloseTo(length, 6);
  expect([strayCells(segments, dots, viewport), strayCells(dots, segments, viewport)]).toEqual([[], []]);
});

test('a subtree that is sparse or large has none', () => {
  const cloudAt = (depth, radiusCells) => {
    const { root } = figureOf(tree(depth));
    return new Clouds().cloudOf(root, radiusCells / root.radius);
  };
  expect([cloudAt(5, 20), cloudAt(20, 30)]).toEqual([null, null]);
});

test('a whole view of deep overdraw takes little work, and has the outline of its hull', {
  tags: 'slow',
}, () => {
  const figure = figureOf(tree(45));
  const viewport = fittedViewport(figure, 640, 480);
  const steps = [...figure.view(viewport)];
  expect(steps.reduce((sum, { work }) => sum + work, 0)).toBeLessThan(20_000_000);
  const { hull } = figure.root;
  const corners = hull.flatMap((x, at) => (at % 2 ? [] : { ends: [x, hull[at + 1], x, hull[at + 1]] }));
  expect(strayCells(corners, linesOf(steps), viewport)).toEqual([]);
});
