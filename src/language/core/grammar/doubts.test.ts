import { describe, expect, it } from 'vitest';
import { errorsOf, fixed, geometryOf, notesOf } from '../../testing/inspect.ts';

const withAngle = (text) => `${text}\nangle: 30`;

describe('a text that would draw something other than it seems to', () => {
  it.each([
    ['axiom: FX\nx -> x+F', /^2:1 .*never used: the axiom never leads to `x`, and `X` is a different/],
    ['axiom: F\nX -> F[+X]\nF -> FF', /^2:1 .*never used: the axiom never leads to `X`\.$/],
    ['axiom: FA\nAB -> AB+B', /^2:1 .*never leads to `B`/],
    ['axiom: F\nF(x) -> F(x/2)+F(x/2)', /^2:1 .*expects `F` with 1 parameter, and the words give it none/],
    ['axiom: A(1,1)\nA(s,w) -> F(s)[+A(s/2)]', /^2:17 `A` has 1 parameter here and its rule takes 2/],
    ['axiom: X\nX -> F[+X]X (0.5)', /^2:11 .*takes none.*A weight goes after a colon/],
    ['axiom: X\nX -> >[-FX]+FX', /^2:6 `>` does nothing here.*length factor/],
    ['axiom: A\nA="[+FA][-FA]', /^2:3 `"` does nothing here.*Houdini/],
    ['axiom: F\nF=C0FF-[C1-F+F]', /^2:3 `C` does nothing here.*colour/],
    ['axiom: X\nX -> F[+X]FX | F[-X]FX', /^2:14 .*alternatives/],
    ['axiom: X\nX → F[+X], F[-X]', /^2:10 .*alternatives/],
    ["axiom: X\nrules = {'X': 'F[+X]' + 'F[-X]'}", /joins two strings/],
    ['axiom: F+F\n+ = 60', /^2:1 .*write `left: 60`/],
    ['axiom: F-F\n-: 60°', /^2:1 .*write `right: 60`/],
    ['axiom: F\nF -> F-F–F+F', /^2:9 This long dash/],
  ])('gets a note: %j', (text, note) => {
    expect(notesOf(withAngle(text))).toEqual([expect.stringMatching(note)]);
  });

  it.each([
    'axiom: A\nA -> B\nB -> CC\nCC -> F+A',
    'axiom: F\nF -> F(2)+F',
    'axiom: A(1)A\nA(x) < A -> F',
    'axiom: X\nX -> >[-FX]+FX\nlength factor: 1.36',
    'axiom: X\nX -> >F+X\n> = NOP',
    'axiom: @\n@ -> F+@',
    'axiom: F\nF -> F + F | F - F',
    'axiom: F\nF -> F–F–F+F',
    'axiom: CF\nC -> C1F',
    'modules: valueOf\naxiom: F valueOf',
  ])('gets none when it is in order: %j', (text) => expect(notesOf(withAngle(text))).toEqual([]));

  it('can be mended from a legend to a setting', () => {
    expect(fixed('axiom: F+F\n+ = 60\nangle: 9')).toBe('axiom: F+F\nleft: 60\nangle: 9');
  });
});

it.each([
  'axiom: F\nangle: 60\n**F → F+F--F+F**',
  'axiom: F\nangle: 60\n*F → F+F--F+F*',
  '**Axiom: F**\n**Angle: 60°**\n- Rule: **F → F+F--F+F**',
  '**Axiom:** F\n**Angle:** 60\n1. ***F = F+F--F+F*** (the Koch bump)',
  'axiom: F\nangle: 60\n- **F** → F+F--F+F',
  'Axiom: F\nAngle: 60\nReplacement rules:\nF → F+F--F+F',
  "const system = {\n  axiom: 'F',\n  rules: {\n    F: 'F+F--F+F',\n  },\n  angle: 60,\n};",
  "var koch = new LSystem({\n  axiom: 'F',\n  productions: { 'F': 'F+F--F+F' },\n  angle: 60\n})",
  "koch = dict({'axiom': 'F', 'rules': {'F': 'F+F--F+F'}, 'angle': 60});",
])('%j is the Koch curve', (text) => {
  expect(geometryOf(text)).toEqual(geometryOf('axiom: F\nangle: 60\nF -> F+F--F+F'));
});

it.each([
  ['angle: Math.PI / 3', /Leave out `Math\.`/],
  ['F -> F + F (generator)', /if it is a remark/],
  ['F -> F[+F]F [0.7]', /A weight goes after a colon/],
  ['F -> F[+F] 1/3', /A weight goes after a colon/],
  ['Generator: F-F++F-F', /if it is a rule/],
])('the error for %j names the likely cause', (line, error) => {
  expect(errorsOf(`axiom: F\n${line}`)).toEqual([expect.stringMatching(error)]);
});
