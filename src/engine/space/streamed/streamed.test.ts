import { describe, expect, test } from 'vitest';
import { finish } from '../../task.ts';
import { depthPicture, shareMissing } from '../../testing/depth-picture.ts';
import { engineOf, viewportAt } from '../../testing/run.ts';
import { markChunksOf, summarisedFigureOf } from '../../testing/solids.ts';
import { SPOT_SIZE } from '../../view/marks.ts';
import { boundsInView } from '../../view/orbit.ts';

const SLANT = { yaw: 30, pitch: 20 };
const RULES =
  'axiom: A(8)\npaint: branch\nA(l) -> F(l)[&(50)!A(l*0.7)@O(l/3)]/(137)[&(30)!(l)A(l*0.8)@c(l/2)]{.f+f+f}\n';

const streamedFigureOf = (text, depth) => finish(engineOf(text).streamedFigure(depth));

/** Widths are Float32, so two ways to one result agree only to a few digits. */
const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each)),
    (_, each) => (typeof each === 'number' ? Number(each.toFixed(5)) + 0 : each),
  );

describe.each([
  ['in pixels', RULES],
  ['in world units', `${RULES}width unit: 0.3\n`],
  ['that follow length', `${RULES}width unit: 0.3\nwidth: proportional\n`],
  [
    'in the plane',
    'axiom: A(8)\npaint: branch\nwidth unit: 1\nA(l) -> @o[+(40)A(l*0.8)]F(l)!A(l*0.7){.f+f+f}\n',
  ],
])('streaming agrees with summaries, for widths %s,', (_, rules) => {
  const figures = [streamedFigureOf(rules, 6), summarisedFigureOf(`${rules}depth: 6`)];
  const expectSame = (question) => {
    const [streamed, summarised] = figures.map((figure) => rounded(question(figure)));
    expect(streamed).toEqual(summarised);
  };

  test('on the totals', () => {
    expectSame((figure) => finish(figure.stats()));
    expectSame(({ measure: { segments, length, deepestBranch, space } }) => [
      segments,
      length,
      deepestBranch,
      space.box,
    ]);
  });

  test('on the marks', () => {
    expectSame((figure) => [0, 1, 40, 100].map((index) => figure.segmentAt(index, SLANT)));
    expectSame((figure) => {
      const [{ tubes, spots, polygons, styles }] = markChunksOf(figure.whole('double'));
      return [styles, tubes, spots, polygons.marks, polygons.corners, polygons.triangleStart];
    });
  });
});

test('single precision holds the same marks as double', () => {
  const figure = streamedFigureOf(RULES, 6);
  const [[single], [double]] = ['single', 'double'].map((each) => markChunksOf(figure.whole(each)));
  const inWorld = (value, axis) => single.origin[axis] + value * single.unit;
  const errors = [
    ...single.tubes.ends.map((value, at) => inWorld(value, at % 3) - double.tubes.ends[at]),
    ...single.polygons.corners.map((value, at) => inWorld(value, at % 3) - double.polygons.corners[at]),
    ...single.spots.numbers.map((value, at) => {
      const field = at % SPOT_SIZE;
      const found = field < 3 ? inWorld(value, field) : field === 3 ? value * single.unit : value;
      return found - double.spots.numbers[at];
    }),
  ];
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-5);
});

test('a view of several spans shows what a depth buffer of all the marks does', { tags: 'slow' }, () => {
  const figure = streamedFigureOf(`${RULES}elasticity: 0.1\n`, 14);
  finish(figure.stats());
  const { minX, minY, maxX, maxY } = boundsInView(figure.measure, SLANT);
  const fitted = viewportAt((minX + maxX) / 2, (minY + maxY) / 2, 60 / (maxY - minY), 64, 64);
  const viewport = { ...fitted, orbit: SLANT, cellPx: 1, pxPerWidth: 1, plainWidthPx: 1 };
  expect(markChunksOf(figure.whole('double')).length).toBeGreaterThan(1);
  const [truth, view] = [figure.whole('double'), figure.view(viewport)].map((steps) =>
    depthPicture(steps, viewport),
  );
  expect(truth.covered).toBeGreaterThan(500);
  expect(shareMissing(truth, view, 1, 8)).toBeLessThan(0.005);
  expect(shareMissing(view, truth, 1.5, 8)).toBeLessThan(0.01);
});

test('a preview of a large figure is a small sample that keeps its boughs and its reach', {
  tags: 'slow',
}, () => {
  const figure = streamedFigureOf(`${RULES}width unit: 0.3\n`, 17);
  finish(figure.stats());
  const { minX, maxX, minY, maxY } = boundsInView(figure.measure, SLANT);
  const viewport = { ...viewportAt((minX + maxX) / 2, (minY + maxY) / 2, 200 / (maxY - minY)), orbit: SLANT };
  const sample = markChunksOf(figure.view(viewport, { isPreview: true }));
  const count = sample.reduce((sum, chunk) => sum + chunk.count, 0);
  expect([figure.measure.segments > 500_000, count > 10_000, count < 45_000]).toEqual([true, true, true]);
  const [whole, thin, none] = [figure.whole('single'), figure.view(viewport, { isPreview: true }), []].map(
    (steps) => depthPicture(steps, viewport),
  );
  expect(shareMissing(whole, thin, 2, 1e9)).toBeLessThan(0.05);
  expect(shareMissing(whole, none, 2, 1e9)).toBeGreaterThan(0.9);
});
