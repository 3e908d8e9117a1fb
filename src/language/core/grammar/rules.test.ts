import { describe, expect, it } from 'vitest';
import { errorsOf, notesOf, rulesOf, systemOf } from '../../testing/inspect.ts';

describe('rules', () => {
  it.each([
    ['a<b>c -> X', 'a < b > c -> X'],
    ['BC < S > G[H]M -> X', 'BC < S > G[H]M -> X'],
    ['* < b > c -> X', 'b > c -> X'],
    ['A(x,y) : y <= 3 -> A(x*2, x+y)', 'A/2 : <=($1 3) -> A(*($0 2),+($0 $1))'],
    ['A(t):t=0→B', 'A/1 : ==($0 0) -> B'],
    ['A(t) : t >= 1 = B(t)', 'A/1 : >=($0 1) -> B($0)'],
    ['A (s) → F (s ∗ 2)', 'A/1 -> F(*($0 2))'],
    [
      'A(x) < B(y) > C(z) : x < z & y > 0 -> B(z) : y',
      'A/1 < B/1 > C/1 : &&(<($0 $2) >($1 0)) -> B($2) : $1',
    ],
    ['A : i = 0 -> B', 'A : 1 -> B'],
  ])('reads %s', (line, rule) => {
    expect(rulesOf(`axiom: F\n${line}`)).toEqual([rule]);
  });

  it.each([
    ['A(0) -> B', '2:3 A parameter on the left must be a name'],
    ['A(x) < B(x) -> B', '2:10 This rule has two parameters called `x`.'],
    ['a > b < c -> B', '2:1 The contexts are the wrong way round.'],
    ['F -> (F+F)', '2:6 `(F+F)` follows no symbol.'],
    [`F -> A(${Array(33).fill(1)})`, '2:7 A symbol can have at most 32 parameters.'],
    ['F -> FF : -1', '2:11 A weight must be 0 or more, not -1.'],
    ['F -> FF : 0\nF -> F : 0', '2:11 The weights of the rules for `F` are all 0.'],
    ['F -> FF : 2\nF -> F', '3:1 Other rules for `F` have weights, so this one needs a weight too.'],
  ])('refuses %j', (lines, error) => {
    expect(errorsOf(`axiom: F\n${lines}`)).toEqual([expect.stringContaining(error)]);
  });

  it('marks ignored symbols', () => {
    const { symbols } = systemOf('axiom: F+F-X\n#ignore: +F\nignore: ["-"]');
    expect(symbols.filter(({ ignored }) => ignored).map(({ text }) => text)).toEqual(['F', '+', '-']);
  });

  it("notes a word between two `'` only where that is also a command", () => {
    expect(notesOf("axiom: F'X\nX -> 'FX'")).toEqual([expect.stringMatching(/^2:7 .* is read as a quote/)]);
    expect(notesOf("axiom: 'FX'\nX -> 'FX'")).toEqual([]);
    const system = systemOf("axiom: X\nX -> 'F'_");
    expect(system.rules[0].successor.map(({ symbol }) => system.symbols[symbol].text).join('')).toBe("'F'_");
  });

  it('says why a rule never applies', () => {
    expect(notesOf('axiom: Fx A(1,2)\nX -> F\nA(s) -> F')).toEqual([
      '2:1 This rule is never used: no word holds `X`, and `x` is a different symbol.',
      '3:1 This rule is never used: it expects `A` with 1 parameter, and the words give it 2.',
    ]);
  });
});

describe('weights', () => {
  it.each([
    'F -> F[+F] : #',
    'F=F[+F]:#',
    'F →(#) F[+F]',
    'F (#) → F[+F]',
    'F -(#)-> F[+F]',
    'p1 : F #−→ F[+F]',
    'F → # F[+F]',
    'F : # -> F[+F]',
    'F -> F[+F] (#)',
    'F -> F[+F] (p=#)',
    'F -> F[+F] (probability #)',
    'F -> F[+F], #',
    'F: "F[+F]" : #',
  ])('reads the form %s', (form) => {
    const text = `axiom: F\n${form.replace('#', '.25')}\n${form.replace('#', '0.75')}`;
    expect(rulesOf(text)).toEqual(['F -> F[+F] : 0.25', 'F -> F[+F] : 0.75']);
  });

  it.each(['1/4', '25%', '0,25'])('reads the number %s', (weight) => {
    expect(rulesOf(`axiom: F\nF -> FF : ${weight}`)).toEqual(['F -> FF : 0.25']);
  });

  it('keeps a lone number in parentheses as a parameter', () => {
    expect(rulesOf('axiom: F\nF -> F (0.5)')).toEqual(['F -> F(0.5)']);
  });

  it('makes unweighted alternatives equally likely, with a note', () => {
    const text = 'axiom: F\nF -> FF\nF -> FG\nG < F -> F';
    expect(rulesOf(text)).toEqual(['F -> FF : 1', 'F -> FG : 1', 'G < F -> F']);
    expect(notesOf(text)).toEqual([expect.stringContaining('3:1 The 2 rules for `F` are equally likely.')]);
  });

  it('shares what is left of 1 among those without a weight', () => {
    expect(rulesOf('axiom: F\nF -> FF : 0.5\nF -> G\nF -> f')).toEqual([
      'F -> FF : 0.5',
      'F -> G : 0.25',
      'F -> f : 0.25',
    ]);
  });

  it('warns that a lone weight is no probability', () => {
    expect(notesOf('axiom: F\nF -> FF : 0.5')).toEqual([
      expect.stringContaining('2:11 Weights are relative'),
    ]);
  });
});
