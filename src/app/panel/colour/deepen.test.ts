import { hsv } from 'culori';
import { expect, test } from 'vitest';
import { contrast, parseColor } from '../../../language/core/style/color.ts';
import { deepenedOn } from './deepen.ts';

const hsvOf = ([r, g, b]) => hsv({ mode: 'rgb', r, g, b });
const WHITE = [1, 1, 1, 1];

test.each(['#E0FBFC', '#FFF3B0', '#FFE4F1'])('%s keeps its hue when it is darkened', (pale) => {
  const deep = deepenedOn(WHITE, parseColor(pale));
  expect(contrast(deep, WHITE)).toBeGreaterThanOrEqual(3);
  expect(Math.abs(hsvOf(deep).h - hsvOf(parseColor(pale)).h)).toBeLessThan(12);
  expect(hsvOf(deep).s).toBeGreaterThan(0.45);
});

test('a grey stays grey, and a colour that shows is left alone', () => {
  expect(hsvOf(deepenedOn(WHITE, parseColor('#eee'))).s).toBeLessThan(0.01);
  expect(deepenedOn(WHITE, parseColor('navy'))).toEqual(parseColor('navy'));
});
