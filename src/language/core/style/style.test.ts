import { describe, expect, it } from 'vitest';
import type { Rgba } from '../../system.ts';
import { errorsOf, fixed, geometryOf, systemOf } from '../../testing/inspect.ts';
import { contrast, parseColor } from './color.ts';
import { PALETTES } from './palettes.ts';

const bytes = (color: Rgba): number[] => color.map((part) => Math.round(part * 255));

describe('colours', () => {
  it('reads every CSS notation in one list', () => {
    const list =
      'Red, #f00 ff0000 rgb(255, 0, 0) hsl(0 100% 50%),hwb(0 0% 0%) oklch(0.628 0.2577 29.23) ' +
      'oklab(0.628 0.2249 0.1258) lab(54.29 80.8 69.89) lch(54.29 106.84 40.86)';
    expect(systemOf(`axiom: F\ncolours: ${list}`).style.colors.map(bytes)).toEqual(
      Array(10).fill([255, 0, 0, 255]),
    );
  });

  it('keeps opacity and clips to sRGB', () => {
    expect(parseColor('rgb(300 -5 0 / 50%)')).toEqual([1, 0, 0, 0.5]);
  });

  it('knows palettes by name, and none hides a CSS colour', () => {
    expect(systemOf('axiom: F\ncolors: Sunset').style.colors).toEqual(PALETTES.sunset);
    expect(Object.keys(PALETTES).filter(parseColor)).toEqual([]);
  });

  it('builds the VGA palette', () => {
    const levels = (index: number): number[] =>
      PALETTES.vga[index].slice(0, 3).map((part) => Math.round(part * 63));
    expect(PALETTES.vga).toHaveLength(256);
    expect([0, 1, 6, 12, 15, 31, 32, 33, 40, 44, 48, 55, 56, 247, 255].map(levels).join(' ')).toBe(
      '0,0,0 0,0,42 42,21,0 63,21,21 63,63,63 63,63,63 0,0,63 16,0,63 63,0,0 63,63,0 0,63,0 0,16,63 31,31,63 11,12,16 0,0,0',
    );
  });

  it('reports each bad colour', () => {
    expect(errorsOf('axiom: F\ncolors: 123 red rgb(1,\nbackground: sunset')).toHaveLength(3);
    expect(fixed('axiom: F\ncolors: rainbwo')).toBe('axiom: F\ncolors: rainbow');
    expect(errorsOf('axiom: F\ncolors: vga vga red')).toEqual(['2:17 There are more than 512 colours.']);
  });
});

describe('style', () => {
  it.each([
    ['axiom: F\ncolors: red blue', 'path', 2, 1],
    ['axiom: F\npaint: index', 'index', 16, 1],
    ["axiom: F'F", 'index', 16, 16],
    ["axiom: F'F\ncolors: red blue\npaint: branch", 'branch', 2, 2],
    ['axiom: F\nA = COLOR 3', 'path', 5, 1],
    ['axiom: AF\nA = COLOR tomato', 'index', 16, 1],
    ['commands: fractint\naxiom: F', 'path', 5, 256],
    ['commands: fractint\naxiom: C3F', 'index', 256, 256],
  ])('chooses paint and palette for %j', (text, paint, colors, colorCount) => {
    const { style, turtle } = systemOf(text);
    expect([style.paint, style.colors.length, turtle.colorCount]).toEqual([paint, colors, colorCount]);
  });

  it('leaves the geometry alone', () => {
    expect(geometryOf('axiom: F\ncolors: vga\nbackground: white\npaint: index\nwidth: 3')).toEqual(
      geometryOf('axiom: F'),
    );
  });

  it.each([
    'axiom: F\nbackground: ivory',
    "axiom: 'FF\nbackground: grey",
    'commands: fractint\naxiom: C3F\nbackground: white',
  ])('keeps the default colours visible in %j', (text) => {
    const { colors, background } = systemOf(text).style;
    expect(Math.min(...colors.map((color) => contrast(color, background)))).toBeGreaterThanOrEqual(3);
  });

  it.each([
    ['2 * 1.5', { mode: 'fixed', cssPx: 3 }],
    ['Proportional', { mode: 'proportional', share: 0.25 }],
    ['proportional 1/2', { mode: 'proportional', share: 0.5 }],
    ['by colour', { mode: 'by-color' }],
  ])('reads the width %s', (value, width) => {
    expect(systemOf(`axiom: F\nwidth: ${value}`).style.width).toEqual(width);
  });

  it('refuses a width of 0', () => {
    expect(errorsOf('axiom: F\nwidth: 0')).toEqual(['2:8 `width` must be more than 0, not 0.']);
  });
});
