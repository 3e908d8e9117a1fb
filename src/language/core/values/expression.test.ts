import { describe, expect, it } from 'vitest';
import { errorsOf, fixed, rulesOf, systemOf } from '../../testing/inspect.ts';

describe('expressions', () => {
  it.each([
    ['1 + 2 * 3', 7],
    ['(1 + 2) × 3', 9],
    ['10 - 4 - 3', 3],
    ['-2^2', -4],
    ['2^3**2', 512],
    ['2^-1', 0.5],
    ['7 % 4', 3],
    ['1.5e2 + .5', 150.5],
    ['1 < 2 && 2 ≥ 3 || !0', 1],
    ['(2 = 2) + (2 != 2)', 1],
    ['sin(90°) + cos(0)', 2],
    ['max(1, 5, 3) + min(2, 4)', 7],
    ['sqrt(16) + abs(-1) + floor(1.9) + ceil(0.1) + log(exp(0))', 7],
    ['atan(1) + asin(1) + acos(1)', 135],
    ['pi', Math.PI],
    ['−22,5', -22.5],
  ])('computes %s', (expression, value) => {
    expect(systemOf(`axiom: F\nstep: ${expression}`).turtle.step).toBe(value);
  });

  it.each([
    ['1/0', '2:7 `1/0` is not finite'],
    ['sqrt(-1)', '2:7 `sqrt(-1)` has no value'],
    ['2 +', '2:10 A number or name is missing at the end of `2 +`.'],
    ['2 pi', '2:9 `pi` does not belong in `2 pi`. Put an operator'],
    ['(2', '2:7 This `(` is never closed.'],
    ['1 < 2 < 3', '2:13 Comparisons do not chain.'],
    ['min(1)', '2:7 `min` takes two or more numbers.'],
    ['constructor', '2:7 Unknown name `constructor`.'],
    ['alert(1)', '2:7 Unknown function `alert`.'],
    [`${'('.repeat(5000)}1${')'.repeat(5000)}`, '2:7 This expression is more than 200 levels deep.'],
  ])('refuses bad expression %#', (expression, error) => {
    expect(errorsOf(`axiom: F\nstep: ${expression}`)).toEqual([expect.stringContaining(error)]);
  });

  it('limits the height of a sum over a parameter', () => {
    expect(errorsOf(`axiom: A(1)\nA(x) -> F(${'x+'.repeat(300)}x)`)).toEqual([
      expect.stringContaining('levels deep'),
    ]);
  });

  it('lets parameters hide constants and the frame number', () => {
    const text = 'define k = 5\naxiom: A(k,2)\nA(k,i) -> F(k*(2+3),i)';
    expect(rulesOf(text)).toEqual(['A/2 -> F(*($0 5),$1)']);
    expect(systemOf(text).animated).toBe(false);
  });
});

describe('constants', () => {
  it('may come in any order, and in a chain of any length', () => {
    const chain = Array.from({ length: 20_000 }, (_, index) => `define c${index} = c${index + 1} + 1`);
    expect(systemOf(`axiom: F\nstep: c0\n${chain.join('\n')}\n#define c20000 i`, 5).turtle.step).toBe(20_005);
  });

  it('reports a cycle once', () => {
    expect(errorsOf('axiom: F(a)\ndefine a = b\ndefine b = 2*a')).toEqual([
      '2:8 `a` depends on itself: a → b → a. Give one of them a plain value.',
    ]);
  });

  it('mends a misspelt name', () => {
    expect(fixed('define ratio = 2\naxiom: F(raito)')).toBe('define ratio = 2\naxiom: F(ratio)');
  });

  it.each(['define 2x = 3', '#define 2x 3', 'define = 3', 'define'])('refuses %j for its name', (line) => {
    expect(errorsOf(`axiom: F\n${line}`)).toEqual([expect.stringMatching(/^2:1 A constant needs a name/)]);
  });

  it('keeps i for the frame number', () => {
    expect(errorsOf('axiom: F\ndefine i = 2')).toEqual([
      '2:8 `i` is the frame number. Give this constant another name.',
    ]);
  });
});
