import { expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { BUSH } from '../../engine/testing/systems.ts';
import { loadSystem } from '../load.ts';
import { openMeasured } from '../measured/measured-figure.ts';
import type { Crop, PngOptions } from '../request.ts';
import { collect, DRAGON, exported, type Image, pixelAt, readPng } from '../testing/files.ts';
import { writePng } from './png.ts';

const format = 'png';
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const WHITE = [255, 255, 255, 255];
/** The origin is at pixel corner 20, 20, and a step is 10 pixels. */
const view: Crop = { centerX: 0, centerY: 0, cssPxPerUnit: 10, widthCssPx: 40, heightCssPx: 40 };

function picture(source: string, options: Partial<PngOptions> = {}): Image {
  return readPng(exported(`${source}\nbackground: white`, { format, view, widthPx: 40, ...options }));
}

function column(image: Image, x: number, fromY: number, toY: number): number[][] {
  return Array.from({ length: toY - fromY }, (_, index) => pixelAt(image, x, fromY + index));
}

test('y is up, and a line two pixels wide covers just two', () => {
  const image = picture('axiom: F-F\nangle: 90\nwidth: 2\ncolors: red');
  expect(column(image, 25, 8, 12)).toEqual([WHITE, RED, RED, WHITE]);
  expect([18, 19, 20, 21].map((x) => pixelAt(image, x, 15))).toEqual([WHITE, RED, RED, WHITE]);
  expect(pixelAt(image, 20, 25)).toEqual(WHITE);
});

test('an edge that halves a pixel is half covered, in straight alpha when transparent', () => {
  const source = 'axiom: F\nheading: 0\nwidth: 3\ncolors: red';
  const half = [255, 128, 128, 255];
  expect(column(picture(source), 25, 17, 23)).toEqual([WHITE, half, RED, RED, half, WHITE]);
  expect(column(picture(source, { transparent: true }), 25, 17, 20)).toEqual([
    [0, 0, 0, 0],
    [255, 0, 0, 128],
    RED,
  ]);
});

test('later lines lie on top, and ends are round', () => {
  const image = picture("axiom: F|'F(0.2)\nheading: 0\nwidth: 8\ncolors: red blue");
  expect([20, 29, 32].map((x) => pixelAt(image, x, 20))).toEqual([RED, BLUE, BLUE]);
  expect(pixelAt(image, 33, 16)).toEqual(WHITE);
});

test('hopeless overdraw is refused on a miniature, whatever the size of the picture', {
  tags: 'slow',
}, () => {
  const measured = finish(openMeasured(loadSystem('axiom: F\nangle: 37\ndepth: 60\nF -> F[+F][-F]')));
  let work = 0;
  expect(() => {
    for (const step of writePng(measured, { format: 'png' })) work += step.work;
  }).toThrow('too many segments lie on top of each other');
  expect(work).toBeLessThan(50_000_000);
});

test('a view that is enlarged has wider lines', () => {
  const image = picture('axiom: F\nheading: 0\nwidth: 2\ncolors: red', { widthPx: 80 });
  expect(column(image, 50, 37, 43)).toEqual([WHITE, RED, RED, RED, RED, WHITE]);
});

test.each([
  [{}, 2048, 1082],
  [{ widthPx: 106 }, 106, 56],
  [{ heightPx: 56 }, 106, 56],
  [{ widthPx: 30, heightPx: 50 }, 30, 50],
  [{ widthPx: 1 }, 1, 1],
  [{ widthPx: 16_384, heightPx: 3 }, 16_384, 3],
])('the size for %j is %i by %i', (size, width, height) => {
  const image = readPng(exported('axiom: FF+F\nheading: 0\nangle: 90', { format, ...size }));
  expect([image.width, image.height]).toEqual([width, height]);
});

test.each([0, 1.5, 32_769, Number.NaN])('a width of %d is refused', (widthPx) => {
  expect(() => exported('axiom: F', { format, widthPx })).toThrow('from 1 to 32,768');
});

test('a zoom beyond the precision of doubles is refused', () => {
  expect(() => picture('axiom: F', { view: { ...view, cssPxPerUnit: 1e20 } })).toThrow('zoomed in further');
});

test('a long diagonal costs its area, not its box', () => {
  const measured = finish(openMeasured(loadSystem('axiom: F\nheading: 45\nwidth: 1')));
  const steps = [...writePng(measured, { format, widthPx: 1000 })];
  const [engineWork, paintWork] = steps.filter(({ bytes }) => !bytes).map(({ work }) => work);
  expect(engineWork).toBeGreaterThan(0);
  expect(paintWork).toBeGreaterThan(1000);
  expect(paintWork).toBeLessThan(5000);
});

const wide: Crop = { centerX: 0, centerY: 0, cssPxPerUnit: 1, widthCssPx: 200, heightCssPx: 200 };

function inStrips(source: string, options: Partial<PngOptions>, rows: number): Image {
  const measured = finish(openMeasured(loadSystem(source)));
  return readPng(
    collect(writePng(measured, { format, widthPx: 200, heightPx: 200, ...options }, 200 * rows)),
  );
}

test.each([
  ['a lattice', `${DRAGON}depth: 9\nheading: 20\nwidth: 3`, {}],
  [
    'proportional widths',
    'axiom: A(1)\nangle: 85\ndepth: 5\nwidth: proportional\nA(s) -> F(s)[+A(s/1.5)][-A(s/1.5)]',
    {},
  ],
  ['a stretched gradient', `${DRAGON}depth: 40`, { view: { ...wide, stretch: 1 } }],
])('strips give the same picture as one piece: %s', (_, source, options) => {
  const [whole, strips] = [200, 7].map((rows) => inStrips(source, options, rows).data);
  expect(new Set(whole).size).toBeGreaterThan(50);
  expect(whole.findIndex((byte, at) => Math.abs(byte - strips[at]) > 1)).toBe(-1);
});

test('merged detail leaves no seam between strips', () => {
  // At this scale the Hilbert curve is a solid square.
  const hilbert =
    'axiom: A\nangle: 90\ndepth: 20\ncolors: white\nbackground: black\nA -> +BF-AFA-FB+\nB -> -AF+BFB+FA-';
  const [whole, strips] = [200, 7].map((rows) => inStrips(hilbert, {}, rows));
  const meanOfRow = (image: Image, y: number): number =>
    Array.from({ length: 180 }, (_, x) => pixelAt(image, x + 10, y)[0]).reduce((sum, red) => sum + red) / 180;
  for (let y = 10; y < 190; y++) {
    expect(meanOfRow(strips, y), `row ${y}`).toBeGreaterThan(240);
    expect(Math.abs(meanOfRow(strips, y) - meanOfRow(whole, y)), `row ${y}`).toBeLessThan(1);
  }
});

test.each([
  ['an argument', 'axiom: f(-7.4)-!(128)F\nangle: 90'],
  ['an action', 'axiom: f(-7.4)-WF\nangle: 90\nW = WIDTH 128'],
  [
    'a computed argument',
    'axiom: f(-7.4)-A(32)\nangle: 90\ndepth: 3\nA(w) : w < 128 -> A(2*w)\nA(w) -> !(w)F',
  ],
  [
    'the end of a long stream',
    'axiom: [f(99)X]f(-7.4)-!(128)F\nangle: 90\ndepth: 19\nX -> XXF : 1\nX -> XFX : 1',
  ],
])('a line that is made wide by %s reaches in from outside the view', (_, source) => {
  const image = picture(`${source}\ncolors: red`);
  expect(column(image, 25, 28, 32)).toEqual([WHITE, WHITE, RED, RED]);
});

test('a picture of the whole figure has room for a line that a command makes wide', () => {
  const image = picture('axiom: !(128)F\ncolors: red', {
    view: undefined,
    widthPx: undefined,
    heightPx: 1024,
  });
  const row = Array.from({ length: image.width }, (_, x) => pixelAt(image, x, 512));
  expect(row.filter(([, green]) => green < 128)).toHaveLength(128);
});

test.each([
  ['vertical', 90],
  ['horizontal', 0],
  ['radial', 0],
])('%s paint changes along one long line', (paint, heading) => {
  const image = picture(
    `axiom: f(-2)F(4)\nheading: ${heading}\nwidth: 2\npaint: ${paint}\ncolors: red red blue blue`,
  );
  const along = (px: number): number[] =>
    heading === 0 ? pixelAt(image, px, 20) : pixelAt(image, 20, 39 - px);
  expect([1, 38].map(along)).toEqual([paint === 'radial' ? BLUE : RED, BLUE]);
  expect(along(20)).toEqual(paint === 'radial' ? RED : expect.not.arrayContaining([0]));
});

test('a stretched gradient spans a streamed figure that is too large to be read ahead', () => {
  const source = `${BUSH}depth: 10\ncolors: red blue`;
  const [x, y] = finish(finish(openMeasured(loadSystem(source))).figure.stats()).end ?? [0, 0];
  const { data } = picture(source, {
    view: { ...wide, centerX: x, centerY: y, stretch: 1 },
    transparent: true,
  });
  const reds = data.filter((_, at) => at % 4 === 0 && data[at + 3] > 200);
  const shareOfReds = reds.filter((red) => red > 140).length / reds.length;
  expect(shareOfReds).toBeGreaterThan(0.3);
  expect(shareOfReds).toBeLessThan(0.7);
});
