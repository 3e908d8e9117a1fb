import { expect, test } from 'vitest';
import { finish } from '../../engine/task.ts';
import { systemOf } from '../../engine/testing/run.ts';
import { openMeasured } from '../measured/measured-figure.ts';
import { exported, readPng } from '../testing/files.ts';
import { planFilm } from './film.ts';
import { writePng } from './png.ts';
import { thumbnailOf } from './thumbnail.ts';

const STYLE = 'blend: density\ncolors: #f44 #4f4\nbackground: black\n';
const TREE = `axiom: A(1)\nangle: 30\ndepth: 40\nA(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]\n${STYLE}`;
const BUSH = `axiom: F\nangle: 24\ndepth: 7\nF -> F[+F]F[-F]F : 1\nF -> F[+F][-F]F : 1\n${STYLE}`;
const lightOf = (pixels) =>
  pixels.reduce((sum, value, at) => (at % 4 < 3 ? sum + value : sum), 0) / pixels.length;

test.each([TREE, BUSH])('strips join into the picture that is painted at once: %s', (text) => {
  const measured = finish(openMeasured(systemOf(text)));
  const [whole, inStrips] = [1e9, 30_000].map((stripPixels) => {
    const steps = [...writePng(measured, { format: 'png', widthPx: 500, heightPx: 500 }, stripPixels)];
    return readPng(Buffer.concat(steps.flatMap(({ bytes }) => bytes ?? []))).data;
  });
  expect(lightOf(whole)).toBeGreaterThan(2);
  expect(whole.filter((value, at) => Math.abs(value - inStrips[at]) > 8).length / whole.length).toBeLessThan(
    0.002,
  );
});

test('a pile that is refused as lines is drawn by density, which the refusal names', () => {
  const pile = 'axiom: F\nangle: 37\ndepth: 60\nF -> F[+F][-F]\n';
  const options = { format: 'png', widthPx: 200 };
  expect(() => exported(pile, options)).toThrow('blend: density');
  expect(lightOf(readPng(exported(pile + STYLE, options)).data)).toBeGreaterThan(10);
});

test('a thumbnail has tones between dark and full', () => {
  const pixels = thumbnailOf(systemOf(TREE.replace('#f44 #4f4', 'red')), 96, 96);
  const reds = pixels.filter((value, at) => at % 4 === 0 && value > 0);
  expect(reds.filter((red) => red > 80 && red < 200).length / reds.length).toBeGreaterThan(0.3);
});

test.each(['replay', 'growth', 'dive'])('a film of a %s has a new picture in each frame', (kind) => {
  const request = { source: TREE, widthPx: 96, framesPerSecond: 2, motion: { kind, seconds: 2 } };
  const frames = [...finish(planFilm(request)).frames].flatMap(({ pixels }) =>
    pixels ? [lightOf(pixels)] : [],
  );
  expect(new Set(frames).size).toBe(4);
  expect(Math.min(...frames.slice(1))).toBeGreaterThan(0);
});
