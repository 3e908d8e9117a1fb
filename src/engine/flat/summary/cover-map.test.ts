import { expect, test } from 'vitest';
import { strayCells } from '../../testing/footprint.ts';
import { figureOf, fittedViewport, linesOf, viewportAt } from '../../testing/run.ts';
import { PLAIN_WIDTHS } from '../../view/widths.ts';
import { CoverMap } from './cover-map.ts';

const VIEWPORT = { ...viewportAt(0, 0, 1, 300, 200), cellPx: 1, linePx: 1 };
const PLAIN = { widest: PLAIN_WIDTHS, hasOverdraw: false };

function inkedWhere(isInked, evenWidth = true) {
  const cover = new CoverMap(VIEWPORT, evenWidth);
  for (let x = -151.5; x < 152; x++) {
    for (let y = -101.5; y < 102; y++) if (isInked(x, y)) cover.addInk(x, y, 10, 0);
  }
  return cover;
}

test('a solid view hides a subtree of any size, in the same window of the path alone', () => {
  const cover = inkedWhere(() => true);
  expect([1, 50, 1e12].map((radius) => cover.hides(PLAIN, 9, 9, radius, 0))).toEqual([true, true, true]);
  expect(cover.hides(PLAIN, 9, 9, 50, 0.5)).toBe(false);
});

test('one open cell shows just the subtrees whose circles reach it', () => {
  const cover = inkedWhere((x, y) => x !== 60.5 || y !== 80.5);
  expect([99, 102, 1e12].map((radius) => cover.hides(PLAIN, 0, 0, radius, 0))).toEqual([true, false, false]);
});

test('thin lines do not hide a thick one', () => {
  const cover = inkedWhere(() => true, false);
  const hides = (factor, cssPx) => cover.hides({ widest: { factor, cssPx } }, 0, 0, 5, 0);
  expect([hides(1, 0.5), hides(1, 6), hides(6, 0)]).toEqual([true, false, false]);
});

test('a long line inks the cells along it', () => {
  const cover = new CoverMap(VIEWPORT, true);
  for (let layer = 0; layer < 3; layer++) cover.addLine(0, 0.5, 40, 0, 0);
  expect([-19.5, 19.5, 20.5].map((x) => cover.hides(PLAIN, x, 0.5, 0.4, 0))).toEqual([true, true, false]);
});

test('an overdrawn tree with widths shows where its segments are', { tags: 'slow' }, () => {
  const figure = figureOf(
    'angle: 25\ndepth: 17\naxiom: A(1,6)\nA(l,w) -> !(w)F(l)[+A(l*0.9,w*0.7)][-A(l*0.95,w*0.6)]',
  );
  const segments = linesOf(figure.whole('double'));
  const viewport = fittedViewport(figure, 120, 80);
  const lines = linesOf(figure.view(viewport));
  expect(figure.root.hasOverdraw).toBe(true);
  expect(strayCells(segments, lines, viewport)).toEqual([]);
  const thick = ({ width }) => width > 1;
  expect(lines.filter(thick).length).toBe(segments.filter(thick).length);
});
