import { expect, test } from 'vitest';
import { parse } from '../parse.ts';
import { removeSetting } from './edit.ts';
import { tidy } from './tidy.ts';

test('removing a setting from a program removes the default that it overrode', () => {
  const text =
    'def show(word, n=2):\n    pass\naxiom = "X"\nrules = {"X": "F[+X]\\to , "}\nangle = 25\nn = 5';
  expect(tidy(text)).toBeNull();
  expect(parse(removeSetting(text, 'depth')).system).toMatchObject({
    depth: null,
    turtle: { leftDegrees: 25 },
  });
});

test('a setting that only a sentence gives is left as typed', () => {
  const text = 'Axiom: X\na) X -> F[+X][-X]FX\nR+ for F: FF\nTurn by 25 degrees, for 5 iterations.';
  expect([tidy(text), parse(text).system?.depth]).toEqual([null, 5]);
  expect(removeSetting(text, 'depth')).toBe(text);
});
