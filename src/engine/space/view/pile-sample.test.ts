import { expect, test } from 'vitest';
import { PRESETS } from '../../../presets.ts';
import { figureOf, fittedViewport, systemOf } from '../../testing/run.ts';
import { SPOT_DIAMETER, SPOT_SIZE } from '../../view/marks.ts';
import { PileSample } from './pile-sample.ts';

const TREE = 'axiom: A\nangle: 25\nA -> F[&A]/(120)[&A]/(120)[&A]\ninterpretation:\nA -> @O(0.3)';

test.each([10, 14, 19])(
  'a view of a pile at depth %i has spots of their true size, and soon ends',
  (depth) => {
    const figure = figureOf(`depth: ${depth}\n${TREE}`);
    const steps = [...figure.view({ ...fittedViewport(figure, 600, 600), cellPx: 1 })];
    const diameters = steps.flatMap(({ marks }) =>
      Array.from(
        { length: marks?.spots.count ?? 0 },
        (_, at) => marks.spots.numbers[at * SPOT_SIZE + SPOT_DIAMETER] * marks.unit,
      ),
    );
    expect(diameters.length).toBeGreaterThan(500);
    expect(Math.max(...diameters)).toBeCloseTo(0.3, 1);
    // Past this, proxies would start to grow.
    expect(steps.reduce((sum, { work }) => sum + work, 0)).toBeLessThan(300 * 600 * 600);
  },
);

test('no preset is taken for a pile', () => {
  const subtrees = [...PRESETS.values()].flatMap(
    (text) => (systemOf(text).space && figureOf(text).subtree) || [],
  );
  expect(subtrees.length).toBeGreaterThan(3);
  expect(subtrees.filter((subtree) => PileSample.of(subtree, 1))).toEqual([]);
});
