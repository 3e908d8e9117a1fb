import { describe, expect, it } from 'vitest';
import { PRESETS } from '../../presets.ts';
import { tidy } from '../editing/tidy.ts';
import { parse } from '../parse.ts';
import { errorsOf, fixed, geometryOf, notesOf, rulesOf, systemOf } from '../testing/inspect.ts';
import { DRAGON_PASTES } from '../testing/pastes.ts';
import { WEB_PASTES } from '../testing/web-pastes.ts';

describe.each(Object.entries(WEB_PASTES))('%s', (_, [paste, meaning]) => {
  it('is read as its plain form', () => expect(geometryOf(paste)).toEqual(geometryOf(meaning)));
});

it.each([...Object.values(WEB_PASTES).map(([paste]) => paste), ...Object.values(DRAGON_PASTES)])(
  'tidies %j into plain text that means the same',
  (paste) => {
    const plain = tidy(paste);
    expect(parse(plain).form).toBeNull();
    expect(geometryOf(plain)).toEqual(geometryOf(paste));
  },
);

it('takes every preset as plain', () => {
  expect([...PRESETS].filter(([, text]) => parse(text).form !== null).map(([id]) => id)).toEqual([]);
});

it('keeps comments, skipped lines and blank lines in the tidied text', () => {
  expect(tidy('Weed\n// mine\nω: F /* seed */\n\nF → F[+F]\nIt turns by 20 degrees.')).toBe(
    'name: Weed\n# mine\naxiom: F  # seed\n\nF -> F[+F]\nangle: 20  # It turns by 20 degrees.\n',
  );
});

it.each([
  ['n=2\nF → FF', 'a free-form grammar'],
  ['F → FF\nIt doubles each time.', 'a grammar amid prose'],
  ['$F \\to FF$', 'LaTeX'],
  ['axiom = "X";\nruleX = "FX";', 'a program'],
  ['Premise: F', 'the fields of Houdini’s L-system node'],
  ['axiom: F\nF -> F F # doubles', null],
  ['axiom: F\npa', null],
])('says that %j is %s', (text, form) => expect(parse(text).form).toBe(form));

it.each([
  ['- **Axiom:** $F$\n- $F \\to F(q)$', '2:12 Unknown name `q`'],
  ['Ángulo : sesenta\nAxioma : F', '1:10 Unknown name `sesenta`'],
  ['| Axiom | F |\n| Depth | -1 |', '2:11 `depth` must be'],
  ['var axiom = "F";\nrules[0] = {\n  a: "F",\n  b: "F(" };', '4:8 This `(` is never closed'],
  ['import turtle\naxiom = "X"\nrules = {"F": "FF", "X": twig}', '3:21 The code computes the rule for `X`'],
  ['axiom: X\nangle: 9\nX -> FY -> +FX', '3:9 This rule has a second arrow'],
  ['公理: F+F\nF -> FF', '1:1 `公理` is not a setting'],
])('places the error in %j where the user wrote it', (text, error) => {
  expect(errorsOf(text)).toEqual([expect.stringContaining(error)]);
});

it.each([
  ['Axiom: F\nRule: F → FF\nAxiom: F\nRule: F → F+F', '3:1 A second system'],
  ['import turtle\na = {"F": "FF"}\nrules = {"F": "F+F"}', '3:10 The code holds more than one system'],
])('notes the second system in %j', (text, note) => {
  expect(notesOf(text)).toContainEqual(expect.stringContaining(note));
});

describe('prose', () => {
  it.each(['Here F means draw forward.', 'Author: Aristid', 'F = forward', 'Where:'])(
    '%j is skipped, with a note',
    (line) => {
      const text = `axiom: F\n${line}`;
      expect(rulesOf(text)).toEqual([]);
      expect(notesOf(text)).toEqual([`2:1 \`${line}\` is not read as grammar, and skipped.`]);
    },
  );

  it('gets one note for each stretch', () => {
    expect(
      notesOf('axiom: F\nOne remark.\nAnother remark.\nA third remark.\nF -> FF\nThe last remark.'),
    ).toEqual([
      '2:1 `One remark.` and the 2 lines after it are not read as grammar, and skipped.',
      '6:1 `The last remark.` is not read as grammar, and skipped.',
    ]);
  });

  it.each([
    'Neither Y nor X draws a line.',
    'If X draws a line too, the picture changes.',
    'X: a bud, from which new line segments sprout',
    'X: the next step of the curve',
    'X ne dessine rien.',
    'X zeichnet keine Linie.',
  ])('%j gives X no pen', (line) => {
    expect(geometryOf(`axiom: FXY\n${line}`)).toEqual(geometryOf('axiom: FXY'));
  });

  it('yields to the grammar', () => {
    const text = 'axiom: A+B\nangle: 10\nmove: A\nA draws a line, B draws a line, and + turns by 50 degrees.';
    expect(geometryOf(text)).toEqual(geometryOf('axiom: A+B\nangle: 10\nmove: A\ndraw: B'));
  });

  it('offers the mirror image where `+` is said to turn right', () => {
    const { turtle } = systemOf(fixed('axiom: F+F\nangle: 30\n+ means turn right.'));
    expect([turtle.leftDegrees, turtle.rightDegrees]).toEqual([-30, -30]);
  });
});

describe('another tool’s letters', () => {
  it.each([
    ['Axiom: F\nRules: F=FAG\nOrder: 2\nLeft angle: 60', /Inkscape.*`A G`/, 'draw: A\nmove: G\n'],
    ['Iterations: 2\nAngle: 9\nConstants: X\nAxiom: LX\nRule1: L=FLC1', /Roast.*`L`/, 'draw: L\n'],
    ['Premise: FH', /Houdini `H` draws half a step/, 'H = FD 0.5\n'],
    ['axiom: F\nangle: 9\nF -> F+A+\nA -> -F-A', /`A` mirror that of `F`/, 'draw: A\n'],
  ])('in %j get a note and a fix', (text, note, added) => {
    expect(notesOf(text)).toContainEqual(expect.stringMatching(note));
    const { fix } = parse(text).diagnostics.find(({ message }) => note.test(message));
    expect(fix.edit.insert).toBe(`\n${added}`);
  });

  it.each(['axiom: X\nangle: 9\nX -> F+X\nF -> FF', 'Premise: FA\nRule 1: A=FA'])(
    'are not in doubt in %j',
    (text) => {
      expect(notesOf(text)).toEqual([]);
    },
  );
});

it.each([
  ['angle: 20-30', 25],
  ['angle: 20 - 30', 25],
  ['angle: 22,5 to 27,5 degrees', 25],
  ['angle: 90-30', 60],
  ['angle: 20-30/2', 5],
  ['d = 25', 25],
  ['winkel = 7\nangle: winkel * 2', 14],
])('%j turns by %d°', (lines, degrees) => {
  expect(systemOf(`axiom: F+F\n${lines}`).turtle.leftDegrees).toBe(degrees);
});

it.each([
  ['F -> F[+F', true],
  ['F -> F[+FX\nX -> ]', false],
  ['F -> F[+F]', false],
])('notes an open bracket in %j: %s', (rules, isNoted) => {
  expect(notesOf(`axiom: F\nangle: 9\n${rules}`).some((note) => note.includes('leaves a `[` open'))).toBe(
    isNoted,
  );
});
