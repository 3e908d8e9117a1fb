import { expect, test } from 'vitest';
import { parse } from '../../parse.ts';

test.each([
  ['axiom: F', undefined, /^$/],
  ['axiom: F\ncorners: sharp', undefined, /^$/],
  ['axiom: F\ncorners: round', true, /^$/],
  ['axiom: F\nCorners = Round', true, /^$/],
  ['axiom: F\ncorners: rund', undefined, /Choose from sharp, round|Did you mean `round`/],
  ['axiom: F&F\ncorners: round', undefined, /solid one keeps its corners/],
  ['axiom: F{.F+F+F}\ncorners: round', undefined, /does nothing in a figure with polygons/],
])('%j', (text, hasRoundCorners, message) => {
  const { system, diagnostics } = parse(`angle: 60\n${text}`);
  expect(system?.style.hasRoundCorners).toBe(hasRoundCorners);
  expect(diagnostics.map((each) => each.message).join(' ')).toMatch(message);
});

test.each(['corners = 5', 'corners: 5', 'define corners = 5'])(
  'an older text may have the constant %j',
  (line) => {
    const { system } = parse(`${line}\nangle: 360/corners\naxiom: F(corners)`);
    expect(system.axiom[0].args).toEqual([{ kind: 'number', value: 5 }]);
  },
);
