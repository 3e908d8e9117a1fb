import { expect, test } from 'vitest';
import { DRAGON, exported } from './testing/files.ts';
import { checkOutputs } from './testing/soundness.ts';

const textOf = (lines: string): string => lines.replaceAll('; ', '\n');

test.each([
  ['short lines very far apart', 'single', 'axiom: Ff(1e100)F; depth: 0'],
  ['a short line very far from the start', 'single', 'axiom: A; depth: 1; A -> f(1e100)F'],
  ['steps that have no finite reciprocal', 'single', 'axiom: &F$F; depth: 0; step: 1e-320'],
  [
    'proxys far wider than the width unit',
    'view',
    'axiom: A(1); depth: 99; width unit: 1e-100; A(w) -> F@O(w)A(w/2)',
  ],
  [
    'a huge width on a tube seen end on',
    'view',
    'axiom: &A(1); depth: 60; step: 1e40; width: 1e300; A(w) -> FA(w*2)',
  ],
  ['a width whose square overflows', 'png', 'axiom: &F+F; depth: 0; width: 1e300'],
  [
    'spots far smaller than the width unit',
    'png',
    'axiom: &A(1e-100); depth: 5; width unit: 1e300; A(w) -> @O(w)@O(0)A(w/2)A(w/2)',
  ],
  ['large coordinates and no length', 'csv', 'axiom: f(1e29)F(0); depth: 0'],
  ['widths that double 99 times', 'svg', 'axiom: &A(1); depth: 99; width unit: 0.01; A(w) -> !(w)FA(w*2)'],
])('with %s, the %s output is made and is sound', (_, output, lines) => {
  expect(checkOutputs(textOf(lines))).toContain(output);
});

test.each([
  ['stl', 'axiom: F; depth: 0; width: 1e100', 'too wide'],
  ['glb', 'axiom: f(1e100)F; depth: 0', 'too far from the origin'],
  ['png', 'axiom: &F+F; depth: 0; step: 1e-320', 'too small'],
  ['png', 'axiom: F&A; depth: 0; step: 1e-200; A -> %; A -> ', 'too small'],
  ['svg', 'axiom: F+F; depth: 0; step: 1e-320', 'too small'],
  ['png', `${DRAGON}depth: 5; step: 1e-200`, 'too small'],
  ['png', 'axiom: &A(1); depth: 130; width unit: 0.01; A(w) -> !(w)FA(w*2)', 'width passes'],
] as const)('the %s of %j is refused', (format, lines, cause) => {
  expect(() => exported(textOf(lines), { format })).toThrow(cause);
});
