import { describe, expect, test } from 'vitest';
import { loadSystem } from '../load.ts';
import { paperNamed } from '../paper.ts';
import { writePreview } from '../raster/preview.ts';
import type { PngOptions } from '../request.ts';
import { collect, exported, type Image, meanBrightness, pixelAt, readPng } from '../testing/files.ts';

const WHITE_ON_BLACK = 'colors: white\nbackground: black\n';
const SNOWFLAKE = `axiom: F++F++F\nangle: 60\n${WHITE_ON_BLACK}F -> F-F++F-F\n`;
const SQUARE = `axiom: F+F+F+F\nangle: 90\nwidth: 2\n${WHITE_ON_BLACK}`;

const png = (source: string, options: Partial<PngOptions>): Image =>
  readPng(exported(source, { ...options, format: 'png' }));

function firstInkedRow(image: Image): number {
  let y = 0;
  while (pixelAt(image, image.width >> 1, y)[0] < 128) y++;
  return y;
}

describe('a poster', () => {
  // A small screen keeps the enlargements small. With its margin, the figure is 318 pixels across there.
  const brightness = (depth: number, enlargement: number, fineLines = false): number =>
    meanBrightness(
      png(`${SNOWFLAKE}depth: ${depth}`, { screenFigureCssPx: 300, heightPx: 318 * enlargement, fineLines }),
    );

  test('is as bright as the screen, unless its lines are to be fine', () => {
    expect(Math.abs(brightness(5, 4) / brightness(5, 1) - 1)).toBeLessThan(0.1);
    expect(brightness(5, 4, true) / brightness(5, 1)).toBeLessThan(0.7);
  });

  test.each([2, 5])('of a curve far finer than a pixel is as bright at %d times the size', (enlargement) => {
    expect(brightness(25, enlargement) / brightness(25, 1)).toBeCloseTo(1, 1);
  });

  test('has a preview that is as bright', () => {
    const options = { format: 'png', widthPx: 1500, aspect: 1.5, screenFigureCssPx: 300 } as const;
    const preview = readPng(collect(writePreview(loadSystem(SQUARE), options, 240)));
    expect([preview.width, preview.height]).toEqual([240, 160]);
    expect(meanBrightness(preview) / meanBrightness(png(SQUARE, options))).toBeCloseTo(1, 1);
  });
});

test('an aspect sets the shape, and a margin is a share of the longer side', () => {
  const image = png(SQUARE, { widthPx: 800, aspect: 2, margin: { share: 0.05 } });
  expect([image.width, image.height, firstInkedRow(image)]).toEqual([800, 400, 39]);
  expect(firstInkedRow(png(SQUARE, { widthPx: 1000, margin: { share: 0.2 } }))).toBe(200);
});

test('a PNG on paper has the pixels for its resolution, and says so', () => {
  const file = exported(SQUARE, { format: 'png', paper: paperNamed('a4'), dpi: 100, margin: { mm: 25.4 } });
  expect(readPng(file)).toMatchObject({ width: 827, height: 1169 });
  expect(file.readUInt32BE(file.indexOf('pHYs') + 4)).toBe(3937);
  expect(() => png(SQUARE, { paper: paperNamed('a0'), dpi: 1200 })).toThrow('at 1200 dpi');
});

test.each([SQUARE, 'axiom: F^F'])(
  'an SVG on paper is in millimetres, and plotters skip its background',
  (source) => {
    const svg = exported(source, { format: 'svg', paper: paperNamed('letter', 'landscape') }).toString();
    expect(svg).toContain('width="279.4mm" height="215.9mm"');
    expect(svg).toContain('inkscape:label="%Background"');
  },
);
