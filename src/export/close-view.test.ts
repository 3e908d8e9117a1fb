import { expect, test } from 'vitest';
import { hilbertCell, hilbertIndex } from '../engine/testing/curve-arithmetic.ts';
import { HILBERT } from '../engine/testing/systems.ts';
import { centeredOn } from '../engine/view/anchor.ts';
import { readPoint } from '../engine/view/decimal.ts';
import { exported, pixelAt, readPng, readSvgPaths } from './testing/files.ts';

const SOURCE = `${HILBERT}depth: 200\nwidth: 3\nbackground: black\n`;
const [X, Y] = hilbertCell(200, 4n ** 200n / 7n);
const SIZE = { widthCssPx: 210, heightCssPx: 130 };
const viewAt = (cssPxPerUnit, stretch = 0) => ({
  ...centeredOn(readPoint(`${X}`, `${Y}`, cssPxPerUnit)),
  ...SIZE,
  cssPxPerUnit,
  stretch,
});
const isStep = (x0, y0, x1, y1) => (hilbertIndex(200, x1, y1) - hilbertIndex(200, x0, y0)) ** 2n === 1n;

test('a CSV of a view of the Hilbert curve at depth 200 has every digit', () => {
  const rows = exported(SOURCE, { format: 'csv', view: viewAt(20) })
    .toString()
    .trim()
    .split('\n')
    .slice(1);
  expect(rows.length).toBeGreaterThanOrEqual(11 * 7);
  expect(rows.filter((row) => !isStep(...row.split(',').slice(0, 4).map(BigInt)))).toEqual([]);
});

test.each([0, 1])('a PNG of it, stretched by %d, has ink on its steps alone', (stretch) => {
  const image = readPng(
    exported(`${SOURCE}colors: white`, { format: 'png', view: viewAt(20, stretch), widthPx: 210 }),
  );
  for (let dx = -4; dx < 4; dx++) {
    for (let dy = -2; dy <= 2; dy++) {
      const [x, y] = [X + BigInt(dx), Y + BigInt(dy)];
      expect(pixelAt(image, 115 + dx * 20, 65 - dy * 20)[0]).toBe(isStep(x, y, x + 1n, y) ? 255 : 0);
    }
  }
});

test('an SVG of it has its corners on the lattice', () => {
  const svg = exported(SOURCE, { format: 'svg', view: viewAt(20) });
  const [width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg.toString()).slice(1).map(Number);
  const stepsFrom = (middle, value) => (((value - middle) / width) * 210) / 20;
  const inView = readSvgPaths(svg)
    .flatMap(({ polylines }) => polylines.flat())
    .map(([x, y]) => [stepsFrom(width / 2, x), stepsFrom(height / 2, y)])
    .filter(([x, y]) => Math.abs(x) < 5.1 && Math.abs(y) < 3.1);
  expect(inView.length).toBeGreaterThan(40);
  expect(inView.flat().filter((steps) => Math.abs(steps - Math.round(steps)) > 0.01)).toEqual([]);
});

test.each(['path', 'vertical', 'horizontal', 'radial'])(
  'a %s paint spreads in step with its share',
  (paint) => {
    const reds = [0, 0.001, 0.25, 0.99].map((stretch) => {
      const view = { ...viewAt(0.1, stretch), widthCssPx: 840, heightCssPx: 840 };
      const { data } = readPng(
        exported(`${SOURCE}width: 8\ncolors: #0000ff #ff00ff\npaint: ${paint}`.replace('width: 3\n', ''), {
          format: 'png',
          view,
          widthPx: 140,
        }),
      );
      return data.filter((_, at) => at % 4 === 0 && data[at + 2] > 250);
    });
    const ranges = reds.map((each) => Math.max(...each) - Math.min(...each));
    expect(ranges[3]).toBeGreaterThan(ranges[0] + 100);
    expect(ranges[2]).toBeGreaterThan(ranges[3] * 0.2);
    expect(ranges[2]).toBeLessThan(ranges[3] * 0.6);
    expect(Math.abs(ranges[1] - ranges[0])).toBeLessThanOrEqual(2);
  },
);
