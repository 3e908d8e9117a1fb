import { expect, test } from 'vitest';
import { firstPace, paceAfter, SLICE_MS } from './pacing.ts';

/** The pace after slices that each get `share` of what a long one may cost, on a GPU of a given speed. */
function learn(pace, trueCostPerMs, { share = 1, mostCost = Infinity, extraMs = 0, isShown = false } = {}) {
  let learnt = pace;
  for (let slice = 0; slice < 12; slice++) {
    const cost = Math.min(mostCost, learnt.costPerMs * SLICE_MS.long * share);
    learnt = paceAfter(learnt, { cost, startMs: 0, isShown }, cost / trueCostPerMs + pace.fenceMs + extraMs);
  }
  return learnt;
}

test.each([100, 800, 20_000, 800_000])('full slices find a speed of %d', (speed) => {
  for (const fenceMs of [1, 16]) expect(learn(firstPace(fenceMs), speed).costPerMs / speed).toBeCloseTo(1, 1);
});

test('part slices show a fast GPU to be fast, and a slow one no faster than it is', () => {
  expect(learn(firstPace(4), 1e6, { mostCost: 32_000 }).costPerMs * SLICE_MS.frame).toBeGreaterThan(
    4 * 32_000,
  );
  expect(learn(firstPace(4), 800, { share: 0.05 }).costPerMs).toBeCloseTo(800);
});

test('a GPU that slows down is followed', () => {
  expect(learn({ costPerMs: 50_000, fenceMs: 2 }, 1000).costPerMs).toBeCloseTo(1000);
});

test('the time that a frame takes to reach the screen is not held against the GPU', () => {
  expect(learn(firstPace(2), 800, { share: 0.3, extraMs: 35, isShown: true }).costPerMs).toBe(800);
});

test('a long stall behind a tiny slice costs little of the pace', () => {
  const after = paceAfter({ costPerMs: 1e5, fenceMs: 2 }, { cost: 1e4, startMs: 0, isShown: false }, 500);
  expect(after.costPerMs).toBeGreaterThan(0.9e5);
});

test('fences that are always late, as on a busy machine, do not leave the GPU with tiny slices', () => {
  expect(learn(firstPace(2), 800, { extraMs: 80 }).costPerMs).toBeGreaterThan(400);
});
