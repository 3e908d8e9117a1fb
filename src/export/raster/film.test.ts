import { expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { DRAGON, type Image, meanBrightness, pixelAt } from '../testing/files.ts';
import { type FilmRequest, planFilm } from './film.ts';

const PLAIN = '\nheading: 0\nwidth: 2\ncolors: white\nbackground: black';

function framesOf(source: string, motion: FilmRequest['motion'], more: Partial<FilmRequest> = {}): Image[] {
  const request = { source, motion, widthPx: 106, heightPx: 64, framesPerSecond: 4, ...more };
  const { widthPx: width, heightPx: height, frames } = finish(planFilm({ ...request, format: 'video' }));
  return [...frames].flatMap(({ pixels }) => (pixels ? { width, height, data: pixels } : []));
}

/** The first and last bright pixel of the middle row. */
function reach(image: Image): number[] {
  const row = Array.from({ length: image.width }, (_, x) => pixelAt(image, x, 32)[0] > 128);
  return [row.indexOf(true), row.lastIndexOf(true)];
}

function brightness({ data }: Image): number {
  return data.reduce((sum, byte) => sum + byte, 0);
}

test.each(['F', 'FFFFF'])('a replay of %s shows an equal share more in each frame', (axiom) => {
  const frames = framesOf(`axiom: ${axiom}${PLAIN}`, { kind: 'replay', seconds: 1 });
  expect(frames.map(reach)).toEqual([28, 53, 78, 103].map((end) => [2, end]));
});

test('a replay of a deep view grows all the way through', () => {
  const view = { centerX: 0, centerY: 0, cssPxPerUnit: 4, widthCssPx: 106, heightCssPx: 64 };
  const sums = framesOf(DRAGON + PLAIN, { kind: 'replay', seconds: 2 }, { view, depth: 50 }).map(brightness);
  expect(sums).toHaveLength(8);
  expect(sums.slice(1).filter((sum, index) => sum <= sums[index])).toEqual([]);
});

test('a replay of nothing still has all its frames', () => {
  expect(framesOf('axiom: f', { kind: 'replay', seconds: 3 })).toHaveLength(12);
});

test('an animation has a frame for each i, under one camera', () => {
  const frames = framesOf(`axiom: F\nstep: 1 + i\nframes: 4${PLAIN}`, { kind: 'animation' });
  expect(frames.map(reach)).toEqual([28, 53, 78, 103].map((end) => [2, end]));
});

test('frames are opaque and have even sides', () => {
  const source = 'axiom: F\nbackground: #10203040';
  const [image] = framesOf(source, { kind: 'replay', seconds: 1 }, { widthPx: 101, heightPx: 3 });
  expect([image.width, image.height, pixelAt(image, 0, 0)]).toEqual([102, 64, [16, 32, 48, 255]]);
});

test('a video that is too long is refused', () => {
  expect(() => framesOf('axiom: F', { kind: 'replay', seconds: 5000 })).toThrow('from 1 to 18,000');
});

test('a dive flies in past the depth that it starts from, and always has an edge in view', () => {
  const frames = framesOf(DRAGON + PLAIN, { kind: 'dive', seconds: 30 }, { depth: 6, framesPerSecond: 2 });
  const shares = frames.map(
    ({ data }) => data.filter((byte, at) => at % 4 === 0 && byte > 128).length / (106 * 64),
  );
  expect(shares).toHaveLength(60);
  expect(shares.slice(4).filter((share) => share < 0.05 || share > 0.95)).toEqual([]);
  expect(new Set(shares).size).toBeGreaterThan(50);
});

test('a camera that follows keeps each frame of an animation large', () => {
  const frames = framesOf(`axiom: F\nstep: 2^i\nframes: 4${PLAIN}`, { kind: 'animation', follows: true });
  expect(frames.map(reach)).toEqual(new Array(4).fill([2, 103]));
});

test('a growth goes from the axiom to the figure, and rests there', () => {
  const source = `axiom: F\nangle: 60\ndepth: 2\nF -> F+F--F+F${PLAIN}`;
  const sums = framesOf(source, { kind: 'growth', seconds: 3 }).map(brightness);
  expect(new Set(sums).size).toBe(11);
  expect(sums.at(-1)).toBe(sums.at(-2));
  expect(sums.at(-1)).toBeGreaterThan(sums[0]);
});

test('a growth from an axiom that draws nothing has no blank frame', () => {
  const sums = framesOf(`axiom: X\ndepth: 3\nX -> F+X${PLAIN}`, { kind: 'growth', seconds: 2 }).map(
    brightness,
  );
  expect(Math.min(...sums)).toBeGreaterThan(0);
});

test.each(['replay', 'dive'] as const)(
  'a %s of a fine curve has its lines in proportion when enlarged',
  (kind) => {
    const source =
      'axiom: F\nangle: 60\ndepth: 4\nwidth: 4\nheading: 0\ncolors: white\nbackground: black\nF -> F+F--F+F';
    const [small, large] = [1, 3].map((enlargement) => {
      const size = { screenFigureCssPx: 300, widthPx: 318 * enlargement, heightPx: 110 * enlargement };
      return meanBrightness(framesOf(source, { kind, seconds: 0.25 }, size)[0]);
    });
    expect(large / small).toBeCloseTo(1, 1);
  },
);

test('a GIF that would not fit in memory is refused', () => {
  const more = { isGif: true, widthPx: 4096, heightPx: 4096 };
  expect(() => framesOf('axiom: F', { kind: 'replay', seconds: 100 }, more)).toThrow('too large');
});
