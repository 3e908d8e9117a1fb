import { describe, expect, it } from 'vitest';
import { finish } from './engine/task.ts';
import { engineOf, wordOf } from './engine/testing/run.ts';
import { setSetting } from './language/editing/edit.ts';
import { tidy } from './language/editing/tidy.ts';
import { isFractintCollection, listEntries } from './language/import/fractint/index.ts';
import { withViewFile } from './language/import/tools/view-file.ts';
import { parse } from './language/parse.ts';
import { commandsOf, errorsOf, notesOf, rulesOf, systemOf } from './language/testing/inspect.ts';

const cpfg = (body, depth = 1) => `Lsystem: 1\nderivation length: ${depth}\n${body}\nendlsystem\n`;
const lpy = (body, head = '') => `${head}\nderivation length: 1\nproduction:\n${body}\nendlsystem\n`;
const grown = (text) => wordOf(engineOf(text));

describe('a cpfg model', () => {
  it.each([
    ['a macro that is text', `#define TWIG [+F]\n${cpfg('Axiom: F TWIG')}`, 'F[+F]'],
    ['a macro without parentheses', `#define R 1+2\n${cpfg('Axiom: F(R*2)')}`, 'F(5)'],
    [
      'macros with arguments',
      `#define N 3\n#define SQ(x) ((x)*(x))\n${cpfg('Axiom: F(SQ(SQ(N)))')}`,
      'F(81)',
    ],
    ['a macro of two lines', `#define W F+\\\n  F\n${cpfg('Axiom: W')}`, 'F+F'],
    [
      'a choice of macros',
      `#define K 2\n#if K == 1\n#define W F\n#else\n#define W G\n#endif\n${cpfg('Axiom: W')}`,
      'G',
    ],
    ['labels', cpfg('Axiom: A(1)\np1: A(x) : x > 0 --> F'), 'F'],
    ['no header', 'derivation length: 1\nangle factor: 6\naxiom: A\n* < A > * --> F\nend', 'F'],
    ['the empty word', cpfg('Axiom: AF\nA --> *'), 'F'],
    ['continued lines', cpfg('Axiom: A(1)\nA(x) : x > 0\n\t--> F(x) /* one */\n\t+G'), 'F(1)+G'],
    ['stars for contexts', cpfg('Axiom: A\n* < A > * : * --> F'), 'F'],
    ['the first rule that fits', cpfg('Axiom: BA\nA --> F\nB < A --> G\nA --> H'), 'BF'],
    ['a rule after one that does not fit', cpfg('Axiom: BA(1)\nA(x) : x > 1 --> F\nB<A(x) --> G'), 'BG'],
    ['contexts that ignore', cpfg('ignore: +;\nAxiom: B+;A\nB < A --> F'), 'B+;F'],
    ['a rule for the `o` of a disc', cpfg('Axiom: @o(1)F\no(r) --> o(r*2)', 2), '@o(4)F'],
    ['a rule for `o` on its own too', cpfg('Axiom: @o(1)o(3)\no(r) --> o(r*2)'), '@o(2)o(6)'],
    ['a rule for a width', cpfg('Axiom: #(1)!(1) # F\n#(w) --> #(w+1)'), '#(2)!(1)#F'],
    ['a decomposition', cpfg('Axiom: A\nA --> B\ndecomposition\nmaximum depth: 2\nB --> FB'), 'FFB'],
    ['`@v`', cpfg('Axiom: &@vF(fabs(-2))'), '&$F(2)'],
  ])('may have %s', (_, text, word) => {
    expect(grown(text)).toBe(word);
    expect(grown(tidy(text))).toBe(word);
    expect(parse(tidy(text)).form).toBeNull();
  });

  it('keeps its form when the line that shows it is set', () => {
    const text = 'derivation length: 1\nangle factor: 6\nscale factor: 90\naxiom: F+F';
    expect(systemOf(setSetting(text, 'angle', '33')).turtle.leftDegrees).toBe(33);
  });

  it('draws a disc whose letter has a rule', () => {
    const text = cpfg('Axiom: @o(1)o(1)\no(r) --> o(r*2)');
    expect(finish(finish(engineOf(text).figure()).stats()).spots).toBe(1n);
  });

  it('steps through colours and widths, or sets them', () => {
    const system = systemOf(cpfg('Axiom: ;,#!F'));
    expect(Object.values(commandsOf(system)).slice(0, 4).flat()).toMatchObject([
      { op: 'shiftColor', amount: 1 },
      { op: 'shiftColor', amount: -1 },
      { op: 'scaleWidth', amount: 1 / 0.7 },
      { op: 'scaleWidth', amount: 0.7 },
    ]);
    expect(system.symbols.slice(0, 4).map(({ withArgument }) => withArgument.op)).toEqual([
      'setColor',
      'setColor',
      'setWidth',
      'setWidth',
    ]);
  });

  it('has weights, and constants for its numbers', () => {
    const text = `#define P 0.25\n${cpfg('Axiom: A\nA --> F : P\nA --> G : 1-P')}`;
    expect(rulesOf(text)).toEqual(['A -> F : 0.25', 'A -> G : 0.75']);
    expect(parse(text).outline.constants).toMatchObject([{ name: 'P', at: { line: 1, column: 11 } }]);
  });

  it.each([
    ['Start: { x = 1;\ny = 2; }\nAxiom: F', '3:1 `Start:` starts a block of statements'],
    ['Axiom: A(1)\nA(x) : {y = x;} y > 0 --> F', '4:8 The braces in this condition hold statements'],
    ['Axiom: F~l(2)', '3:9 `~l` is a surface'],
    ['Axiom: F?P(0,0,0)', '3:9 `?P` is an environment query'],
    ['Axiom: @GsF@Ge', '3:8 `@Gs` belongs to a generalised cylinder'],
    ['Axiom: @Tx(1)F', '3:8 `@Tx` is a command'],
    ['#include "leaf.h"\nAxiom: F', '3:1 `#include` reads another file'],
    ['#define W F(q)\nAxiom: +W', '4:9 Unknown name `q`'],
  ])('is refused by name for %j', (body, error) => {
    expect(errorsOf(cpfg(body))).toEqual([expect.stringContaining(error)]);
  });

  it('is refused if its macros grow without bound', () => {
    const macros = Array.from({ length: 30 }, (_, n) => `#define M${n} M${n + 1} M${n + 1}\n`).join('');
    expect(errorsOf(macros + cpfg('Axiom: M0'))).toEqual([
      expect.stringContaining('`M0` expands to more text'),
    ]);
  });

  it('is no Fractint file, whatever its braces', () => {
    const text = 'Lsystem: 1\nLeaf {\nangle 5\n}\nAxiom: F\nendlsystem';
    expect([isFractintCollection(text), listEntries(text)]).toEqual([false, []]);
  });
});

describe('a view file', () => {
  const model = cpfg('Axiom: F+F');

  it('is missed', () => {
    expect(systemOf(model).turtle.leftDegrees).toBe(45);
    expect(notesOf(model)).toEqual([expect.stringContaining('view file (`.v`), which was not opened')]);
  });

  it.each([
    ['angle increment: 22.5\ntwist: 0', 22.5],
    ['#define N 12\nangle factor: N /* turns */', 30],
    ['twist: 0', 45],
  ])('%j gives the angle', (view, degrees) => {
    const text = withViewFile(model, view, 'weed.v');
    expect(systemOf(text).turtle.leftDegrees).toBe(degrees);
    expect(systemOf(setSetting(text, 'angle', '7')).turtle.leftDegrees).toBe(7);
  });

  it('gives the tropism, if anything bends', () => {
    const space = (elasticity) =>
      systemOf(
        withViewFile(model, `tropism direction: 0.0,0.0,-1.0\ninitial elasticity: ${elasticity}`, 'a.v'),
      ).space;
    expect(space(0.2)).toMatchObject({ tropism: [0, 0, -1], elasticity: 0.2 });
    expect(space(0)).toBeNull();
  });
});

describe('an L-Py model', () => {
  it.each([
    [
      'constants and modules',
      lpy(
        'Bud(x) --> F(x*k)Bud(x)',
        'from math import *\nk = 2 ** 2  # four\nmodule Bud(size), Leaf\nAxiom: Bud(1)',
      ),
      'F(4) Bud(1)',
    ],
    ['a lone produce', lpy('A:\n  produce FA\nB : produce *', 'Axiom: AB'), 'FA'],
    ['words on further lines', lpy('A:\n  produce (F(1)\n    /A)', 'Axiom:\n  A'), 'F(1)\\A'],
    ['rolls the other way round', lpy('A --> /(1/2)\\F', 'Axiom: A'), '\\(0.5)/F'],
    [
      'radians',
      lpy('A --> F(math.sin(pi/2))+(degrees(pi))F(cos(radians(60))*2)', 'Axiom: A'),
      'F(1)+(180)F(1)',
    ],
    ['radii', lpy('A --> @O(1+2)Sphere(1)', 'Axiom: A'), '@O(6)@O(2)'],
    ['a context', lpy('B < A :\n\tproduce F', 'Axiom: BAA'), 'BFA'],
  ])('may have %s', (_, text, word) => {
    expect(grown(text)).toBe(word);
    expect(grown(tidy(text))).toBe(word);
  });

  it('turns by 60°, unless its editor saved another angle', () => {
    const text = lpy('F --> F+F', 'Axiom: F');
    expect(systemOf(text).turtle.leftDegrees).toBe(60);
    const saved = `${text}###### INITIALISATION ######\ndef __initialiseContext__(context):\n\tcontext.turtle.setAngleIncrement(90)\n`;
    expect(systemOf(saved).turtle.leftDegrees).toBe(90);
  });

  it('takes a width as a radius in the world', () => {
    expect(systemOf(lpy('', 'Axiom: _(0.5)F')).space.widthUnit).toBe(2);
  });

  it.each([
    ['A(x):\n  if x > 0:\n    produce F\n  else:\n    produce G', '5:3 `if` is Python'],
    ['A(x):\n  for k in range(3):\n    nproduce F', '5:3 `for` is Python'],
    ['A(x):\n  y = x * 2\n  produce F(y)', '5:3 `y = x * 2` is Python'],
    ['def grow(x):\n  return x', '4:1 `def` is Python'],
    ['A(x) --> //F(x//2)', '4:15 `//` is Python’s division'],
    ['k = 7 // 2\nA(x):\n  produce F(k)', '4:7 `//` is Python’s division'],
  ])('is refused by name for %j', (body, error) => {
    expect(errorsOf(lpy(body, 'Axiom: A(1)'))).toEqual([expect.stringContaining(error)]);
  });
});
