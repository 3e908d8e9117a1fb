import { describe, expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { loadSystem } from '../load.ts';
import { paperNamed } from '../paper.ts';
import { framePng } from '../raster/png.ts';
import { writePiece, writePreview } from '../raster/preview.ts';
import type { PngOptions } from '../request.ts';
import { collect, exported, type Image, meanBrightness, pixelAt, readPng } from '../testing/files.ts';
import { frame, naturalSizingOf } from './framing.ts';
import { openMeasured } from './measured-figure.ts';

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
  const FIDDLEHEAD = `axiom: A(1,7)\ndepth: 40\nA(s,w) -> !(w)F(s)[+(56)A(s*0.33,w*0.4)]-(19)A(s*0.9,w*0.86)`;
  const measure = (source: string) => finish(openMeasured(loadSystem(source)));
  const a2 = { format: 'png', paper: paperNamed('a2') } as const;
  const lineScale = (source: string, options: Partial<PngOptions> = {}): number =>
    framePng(measure(source), { ...a2, ...options }).pxPerCssPx;

  test('of a few long segments has its lines in proportion', () => {
    expect(lineScale(SQUARE)).toBeCloseTo(4961 / 1024, 2);
  });

  test('of shorter segments has finer lines, which keep them apart', () => {
    const measured = measure(`${SNOWFLAKE}depth: 6`);
    const { pxPerUnit, pxPerCssPx } = framePng(measured, a2);
    expect((measured.meanSegment * pxPerUnit) / pxPerCssPx).toBeCloseTo(4);
  });

  test.each([
    [`${SNOWFLAKE}depth: 25\nwidth: 1`, 1],
    [`${SNOWFLAKE}depth: 25\nwidth: 1\nblend: density`, 1],
    [FIDDLEHEAD, 0.4],
  ])('of endless detail has a hairline for its thinnest line, or a pixel', (source, thinnestCssPx) => {
    for (const dpi of [300, 600])
      expect((lineScale(source, { dpi }) * thinnestCssPx * 72) / dpi).toBeCloseTo(0.25, 3);
    expect(lineScale(source, { dpi: 200 }) * thinnestCssPx).toBeCloseTo(1);
  });

  test('as an SVG has the same lines', () => {
    const measured = measure(`${SNOWFLAKE}depth: 6`);
    const [svg, raster] = [frame(measured, a2, naturalSizingOf(a2)), framePng(measured, a2)];
    expect(svg.pxPerCssPx / svg.heightPx / (raster.pxPerCssPx / raster.heightPx)).toBeCloseTo(1, 2);
  });

  test.each([
    `${SNOWFLAKE}depth: 12`,
    `${SNOWFLAKE}depth: 12\nblend: density`,
    `axiom: A\nangle: 40\ndepth: 6\n${WHITE_ON_BLACK}A -> F[&A]/(90)[^A]`,
  ])('has a piece for a preview, which is cut from it and holds ink', (source) => {
    const options = { format: 'png', widthPx: 400 } as const;
    const [whole, piece] = [
      png(source, options),
      readPng(collect(writePiece(loadSystem(source), options, 32))),
    ];
    expect([piece.width, piece.height]).toEqual([32, 32]);
    expect(meanBrightness(piece)).toBeGreaterThan(meanBrightness(whole));
    const liesAt = (left: number, top: number): boolean => {
      for (let at = 0; at < 32 * 32; at++) {
        const [x, y] = [at % 32, at >> 5];
        if (Math.abs(pixelAt(piece, x, y)[0] - pixelAt(whole, left + x, top + y)[0]) > 8) return false;
      }
      return true;
    };
    const starts = (sidePx: number): number[] => Array.from({ length: sidePx - 31 }, (_, i) => i);
    expect(starts(whole.height).some((top) => starts(whole.width).some((left) => liesAt(left, top)))).toBe(
      true,
    );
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
