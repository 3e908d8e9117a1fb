import { expect, test } from 'vitest';
import { DRAGON, exported, readPng, readSvgPaths } from './testing/files.ts';

const ROUND = '\ncorners: round';
const LOOP = 'axiom: F+F+F+F+F+F\nangle: 90\nheading: 0\ncolors: white\nbackground: black';
const viewAt = (centerX, centerY, cssPxPerUnit) => ({
  centerX,
  centerY,
  cssPxPerUnit,
  widthCssPx: 200,
  heightCssPx: 200,
});

test.each([
  ['an SVG', { format: 'svg' }],
  ['an SVG of a view', { format: 'svg', view: viewAt(0.5, 0.5, 150) }],
  ['a plot', { format: 'plot' }],
])('%s of a square has its circle', (_, options) => {
  const file = exported(LOOP + ROUND, options).toString();
  const paths = file.replaceAll(/<path [^>]*?\bd=|<path d=/g, '<path stroke="" stroke-width="1" d=');
  const points = readSvgPaths(paths).flatMap(({ polylines }) => polylines.flat());
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [x, y] = [xs, ys].map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  const radii = points.map(([u, v]) => Math.hypot(u - x, v - y) / (Math.max(...xs) - x));
  expect(radii.filter((radius) => Math.abs(radius - 1) < 0.002).length).toBeGreaterThan(32);
  // The path's two ends are corners of the square.
  expect(radii.filter((radius) => Math.abs(radius - 1) >= 0.002)).toEqual(
    Array(2).fill(expect.closeTo(Math.SQRT2, 2)),
  );
});

test('an SVG of many chunks is one unbroken stroke', () => {
  const paths = readSvgPaths(exported(`${DRAGON}depth: 16\ncolors: white${ROUND}`, { format: 'svg' }));
  const strokes = paths.flatMap(({ polylines }) => polylines);
  for (let at = 1; at < strokes.length; at++) expect(strokes[at][0]).toEqual(strokes[at - 1].at(-1));
  // No two chords meet at a right angle.
  const points = strokes.flatMap((stroke, at) => stroke.slice(at > 0 ? 1 : 0));
  const headings = points.slice(1).map(([x, y], at) => Math.atan2(y - points[at][1], x - points[at][0]));
  expect(headings.slice(1).every((heading, at) => Math.cos(heading - headings[at]) > 0.85)).toBe(true);
});

test.each(['', 'blend: density', 'jitter: 0.001', 'jitter: 0.001\nblend: density'])(
  'a PNG has the arc and not the corner: %j',
  (more) => {
    const { data } = readPng(
      exported(`${LOOP}${ROUND}\nwidth: 4\n${more}`, {
        format: 'png',
        view: viewAt(0.5, 0.5, 100),
        widthPx: 200,
      }),
    );
    const redAt = (x, y) => data[(y * 200 + x) * 4];
    expect(redAt(64, 64)).toBeGreaterThan(100);
    expect(redAt(50, 50)).toBe(0);
  },
);

test.each([
  ['whole', `${DRAGON}depth: 6`, undefined],
  ['read by its view', `${DRAGON}depth: 40`, viewAt(0, 0, 20)],
  ['read by its stretched view', `${DRAGON}depth: 40`, { ...viewAt(0, 0, 20), stretch: 1 }],
])('a CSV has the segments themselves: %s', (_, text, view) => {
  const [round, sharp] = [ROUND, ''].map((line) => exported(text + line, { format: 'csv', view }).toString());
  expect(sharp.split('\n').length).toBeGreaterThan(20);
  expect(round).toBe(sharp);
});
