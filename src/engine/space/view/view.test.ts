import { describe, expect, test } from 'vitest';
import { depthPicture, shareMissing } from '../../testing/depth-picture.ts';
import { viewportAt } from '../../testing/run.ts';
import { HILBERT_3D, LEAFY_BUSH, markChunksOf, summarisedFigureOf } from '../../testing/solids.ts';
import { positionAt, styleAt } from '../../view/chunk.ts';
import { colorOf } from '../../view/line-style.ts';
import { axesOf, boundsInView } from '../../view/orbit.ts';
import { dot } from '../../view/vector.ts';

const BERRIES = 'axiom: A(8)\nA(l) -> F(l)[&(50)A(l*0.7)@O(l/3)]/(137)[&(30)A(l*0.8)@c(l/2)]@o(l/4)\n';
const TILES = 'axiom: A(8)\nA(l) -> {f(l)+(120)f(l)+(120)f(l)}[+(40)A(l*0.8)]f(l/2)A(l*0.7)\n';
const SLANT = { yaw: 30, pitch: 20 };
const FRONT = { yaw: 0, pitch: 0 };

function viewportOf(figure, orbit, { zoom = 1, sizePx = 64, widthPx = 1 } = {}) {
  const { minX, minY, maxX, maxY } = boundsInView(figure.measure, orbit);
  const pxPerUnit = (zoom * 0.9 * sizePx) / Math.max(maxX - minX, maxY - minY);
  const viewport = viewportAt((minX + maxX) / 2, (minY + maxY) / 2, pxPerUnit, sizePx, sizePx);
  return { ...viewport, orbit, cellPx: 1, pxPerWidth: 1, plainWidthPx: widthPx };
}

describe('a view shows what a depth buffer of all the marks does', () => {
  test.each([
    ['a solid cube', `${HILBERT_3D}depth: 5`, SLANT, {}],
    ['a lattice of thin lines', `${HILBERT_3D}depth: 5`, SLANT, { zoom: 3, widthPx: 0.5 }],
    ['a lattice along its rows', `${HILBERT_3D}depth: 5`, FRONT, { zoom: 4 }],
    ['thick tubes', `${HILBERT_3D}depth: 3`, { yaw: 200, pitch: -35 }, { zoom: 2, widthPx: 7 }],
    ['a bush', `${LEAFY_BUSH}depth: 8`, SLANT, {}],
    ['large leaves', `${LEAFY_BUSH}depth: 7`, { yaw: 10, pitch: 80 }, { zoom: 6 }],
    ['spots', `${BERRIES}depth: 9`, SLANT, { zoom: 2 }],
    ['a flat figure', `${TILES}depth: 10`, FRONT, { zoom: 2 }],
    ['the start of a path', `${HILBERT_3D}depth: 5`, { yaw: 120, pitch: 40 }, { limit: 9000 }],
    ['the start of a flat path', `${TILES}depth: 10`, FRONT, { limit: 300 }],
  ])('for %s', (_, text, orbit, options) => {
    const figure = summarisedFigureOf(text);
    const viewport = viewportOf(figure, orbit, options);
    const { isSolid } = figure.measure.space;
    const truth = depthPicture(figure.whole('double'), viewport, { isSolid, limit: options.limit });
    const view = depthPicture(figure.view(viewport, { limit: options.limit }), viewport, { isSolid });
    const depthSlack = isSolid ? 8 : 16;
    expect(truth.covered).toBeGreaterThan(500);
    expect(shareMissing(truth, view, 1, depthSlack)).toBeLessThan(0.005);
    expect(shareMissing(view, truth, 1.5, depthSlack)).toBeLessThan(0.01);
    expect(view.covered / truth.covered).toBeGreaterThan(0.97);
    expect(view.marks).toBeLessThan(truth.marks * 0.8);
  });
});

test.each([
  ['a cube', `${HILBERT_3D}depth: 12`, SLANT, 1],
  ['a cube from close by', `${HILBERT_3D}depth: 12`, SLANT, 500],
  ['a cube along its rows', `${HILBERT_3D}depth: 12`, FRONT, 400],
  ['a bush', `${LEAFY_BUSH}depth: 18`, SLANT, 1],
  ['a bush from close by', `${LEAFY_BUSH}depth: 18`, { yaw: 0, pitch: 70 }, 100],
])('the cost of a view of %s follows its pixels', (_, text, orbit, zoom) => {
  const figure = summarisedFigureOf(text);
  const steps = [...figure.view(viewportOf(figure, orbit, { zoom }))];
  const positions = markChunksOf(steps).flatMap((chunk) =>
    Array.from({ length: chunk.count }, (_, mark) => positionAt(chunk, mark)),
  );
  const progress = steps.map((step) => step.progress);
  expect(positions.length).toBeGreaterThan(100);
  expect(positions.length).toBeLessThan(4 * 64 * 64);
  expect(steps.reduce((sum, { work }) => sum + work, 0)).toBeLessThan(1000 * 64 * 64);
  expect(positions).toEqual(positions.toSorted((a, b) => a - b));
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
});

test('Float32 holds at a zoom of a billion, for a long tube and a large leaf', () => {
  const figure = summarisedFigureOf('axiom: &(20)+(33)[F(1000)]{.f(700)+(90)f(500)}\ndepth: 0');
  const [[x0, y0, x1, y1], viewport] = [figure.segmentAt(0, SLANT), viewportOf(figure, SLANT, { zoom: 1e9 })];
  Object.assign(viewport, { centerX: x0 + (x1 - x0) / 3, centerY: y0 + (y1 - y0) / 3 });
  const [chunk] = markChunksOf(figure.view(viewport));
  const { right, up } = axesOf(SLANT);
  for (const at of [0, 3]) {
    const [x, y] = [right, up].map(
      (axis, i) =>
        (dot(axis, chunk.origin) -
          [viewport.centerX, viewport.centerY][i] +
          dot(axis, chunk.tubes.ends, at) * chunk.unit) *
        viewport.pxPerUnit,
    );
    expect(Math.hypot(x, y)).toBeGreaterThan(32);
    expect(Math.hypot(x, y)).toBeLessThan(64);
    expect(Math.abs(x * (y1 - y0) - y * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0)).toBeLessThan(0.01);
  }
  const { covered, columns, rows } = depthPicture([{ marks: chunk }], viewport);
  expect(covered / (columns * rows)).toBeCloseTo(0.51, 1);
});

describe('a proxy', () => {
  const proxyOf = (text) => {
    const figure = summarisedFigureOf(`axiom: A\ndepth: 1\ncolors: red green\npaint: index\n${text}`);
    const chunks = markChunksOf(figure.view(viewportOf(figure, FRONT, { zoom: 0.025, widthPx: 0.05 })));
    expect(chunks.map(({ count }) => count)).toEqual([1]);
    return chunks[0];
  };

  test('takes the colour of leaves that outweigh their stem', () => {
    expect(colorOf(styleAt(proxyOf("A -> /F'(1){.f+(90)f+(90)f}"), 0))).toBe(1);
    expect(colorOf(styleAt(proxyOf("A -> /F(90)'(1){.f+(90)f+(90)f}"), 0))).toBe(0);
  });

  test('is as thick as its marks are dense', () => {
    expect(proxyOf('A -> F(0.1)f(9)&(90)f(9)F(0.1)+(90)f(9)F(0.1)').tubes.widths).toBeLessThan(0.5);
    expect(proxyOf(`A -> ${'[F(5)]&(50)/(40)+(17)'.repeat(30)}`).tubes.widths).toBeGreaterThan(1.2);
  });
});
