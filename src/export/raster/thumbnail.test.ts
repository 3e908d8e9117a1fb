import { expect, test } from 'vitest';
import { loadSystem } from '../load.ts';
import { DRAGON, type Image, pixelAt } from '../testing/files.ts';
import { thumbnailOf } from './thumbnail.ts';

function thumbnail(source: string): Image {
  return {
    width: 60,
    height: 40,
    data: thumbnailOf(loadSystem(`${source}\ncolors: red\nbackground: blue`), 60, 40),
  };
}

test('the figure is centred on its background', () => {
  const image = thumbnail('axiom: F\nwidth: 4');
  expect(image.data).toHaveLength(60 * 40 * 4);
  expect([28, 29, 30, 31].map((x) => pixelAt(image, x, 20)[0])).toEqual([0, 255, 255, 0]);
  expect(pixelAt(image, 0, 0)).toEqual([0, 0, 255, 255]);
});

test.each([
  `${DRAGON}depth: 50`,
  'axiom: F\nangle: 20\ndepth: 60\nF -> F[+F]F : 1\nF -> F[-F]F : 1',
  'axiom: F\nangle: 90\ndepth: 60\nF -> F+F+F+F+F',
])('a system too large to draw in full still gives a picture: %j', (source) => {
  const reds = thumbnail(source).data.filter((byte, at) => at % 4 === 0 && byte > 50);
  expect(reds.length).toBeGreaterThan(30);
});
