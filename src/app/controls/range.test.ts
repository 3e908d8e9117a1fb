import { expect, it } from 'vitest';
import type { Measure } from '../../engine/measure.ts';
import { depthRange, rangeAround } from './range.ts';

it.each([1, 1.456, 0.003, 137.5, -20, 0, 1e30])('leaves room on both sides of %d, in fine steps', (value) => {
  const { min, max, step } = rangeAround(value);
  expect(value - min).toBeGreaterThan((max - min) / 10);
  expect(max - value).toBeGreaterThan((max - min) / 10);
  expect((max - min) / step).toBeGreaterThan(50);
});

it('reaches far deeper for a figure with summaries than for one without', () => {
  const deepest = (summarised: boolean): number =>
    depthRange({ depth: 10, segments: 1024, summarised } as Measure).max;
  expect([deepest(true), deepest(false)]).toEqual([60, 27]);
});
