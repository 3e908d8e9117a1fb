import { describe, expect, it } from 'vitest';
import { applyEdit } from '../../diagnostic.ts';
import type { System } from '../../system.ts';
import { commandsOf, printRules, printWord, show, systemOf } from '../../testing/inspect.ts';
import { type Conversion, convertEntry, listEntries } from './index.ts';

const convert = (file: string): Conversion => convertEntry(listEntries(file)[0]);
const entry = (body: string): string => `Test {\n${body}\n}`;
const systemFrom = (body: string): System => systemOf(convert(entry(body)).text ?? '');

describe('convertEntry', () => {
  it('writes tidy text with the comments in place', () => {
    const file =
      'Sprig { ; by Ann\r\n ; of 1993\r\n axiom x ; stem\r\n Angle=7\r\n ; twigs\r\n x=f[+x] ; left\r\n f=\r\n X [-x]\r\n}';
    expect(convert(file)).toEqual({
      text:
        'name: Sprig\n# by Ann\n# of 1993\ncommands: fractint\nangle: 360/7\nheading: 0\naxiom: X  # stem\n\n' +
        '# twigs\nX -> F[+X][-X]  # left\nF ->\n',
      diagnostics: [],
    });
  });

  it.each([...'",:#()\'`*%&$.?_~^0123456789NIQWω→'])('carries the symbol %s through', (symbol) => {
    for (const word of [symbol, `${symbol}F${symbol}`, `F${symbol}X->1F${symbol}1`]) {
      const system = systemFrom(`Angle 4\nAxiom ${word} ; a\n${symbol}=${word} ; b`);
      expect([printWord(system, system.axiom), ...printRules(system)]).toEqual([
        word,
        `${symbol} -> ${word}`,
      ]);
    }
  });

  it('joins repeated rules before it reads numbers and brackets', () => {
    const system = systemFrom('Angle 4\nAxiom F\nF=[@1\nF=.5F]');
    expect(system.rules[0].successor.map(({ symbol }) => system.symbols[symbol].text)).toEqual([
      '[',
      '@1.5',
      'F',
      ']',
    ]);
  });

  it.each([
    ['F=F]+F', 'F -> F', '4:4 Fractint ends a word'],
    ['F=[F[F', 'F -> [F[F]]', '4:3 This `[` is never closed'],
    ['F=F+\nF-F', 'F -> F+F-F', '5:1 This line is read as the rest of the rule'],
    ['F=[F\n]', 'F -> [F]', '5:1 This line is read as the rest of the rule'],
    ['F=F+ F', 'F -> F+F', '4:6 Fractint allows no space'],
    ['F=F–F', 'F -> F-F', '4:3 A dash'],
  ])('mends %j with a note', (lines, rule, note) => {
    const body = `Angle 4\nAxiom F\n${lines}`;
    expect(printRules(systemFrom(body))).toEqual([rule]);
    expect(convert(entry(body)).diagnostics.map(show)).toEqual([expect.stringContaining(note)]);
  });

  it.each([
    'Test {\nAngle 6\nAxiom\nF\nF=F+F\n}',
    'Test\n{\nAngle 6\nAxiom F\nF=F+F\n}',
    'Test {\nAngle 6\nAxiom F\nF=F+F}\nprose after it',
    'Test {\nAngle = 6\nAxiom F\nF=F+F\n}',
    'Test {\nAngle 262\nAxiom F\nF=F+F\n}',
    'Test { Angle 6 Axiom F F=F+F\n}',
  ])('reads the damaged entry %j with one note', (file) => {
    expect(convert(file)).toEqual({
      text: 'name: Test\ncommands: fractint\nangle: 60\nheading: 0\naxiom: F\n\nF -> F+F\n',
      diagnostics: [expect.objectContaining({ severity: 'note' })],
    });
  });

  it('reads on past a brace in a rule when the entry ends properly, as Fractint does', () => {
    expect(printRules(systemFrom('Angle 4\nAxiom F\nF=FX}\nX=F'))).toEqual(['F -> FX}', 'X -> F']);
  });

  it.each([
    [entry('Axiom F'), '1:1 This entry has no `Angle`.'],
    [entry('Angle 4\nAxiom'), '3:1 `Axiom` has no value.'],
    [entry('Angle 4\nAxiom F\nC=F'), '4:1 `C` is a command'],
    [entry('Angle 4\nAxiom F\nF=FF\nvariation'), '5:1 `variation` is not `Angle`'],
    [entry('Angle 4\nAxiom F\nF=FF the trunk'), '4:6 `the trunk` is left over'],
    ['Test {\nAngle 4\nAxiom F', '1:1 `Test` has no closing `}`'],
  ])('refuses %j', (file, error) => {
    const { text, diagnostics } = convert(file);
    expect([text, ...diagnostics.map(show)]).toEqual([null, expect.stringContaining(error)]);
  });

  it('places diagnostics and fixes in the file', () => {
    const file = `; first\r\n\r\n${entry('  Angle 90\nAxiom F')}`;
    const [{ at, fix }] = convert(file).diagnostics;
    expect(at).toEqual({ line: 4, column: 9, from: 26, to: 28 });
    expect(fix && applyEdit(file, fix.edit)).toBe(file.replace('90', '4'));
  });
});

describe('the fractint table', () => {
  it('gives each command its argument', () => {
    const system = systemFrom('Angle 5\nAxiom dmg|!@iq4@qi4@i@1.5.5\\90/-c300<1.9>5');
    const free = { op: 'turn', isFree: true };
    expect(commandsOf(system)).toEqual({
      D: [{ op: 'draw', amount: 1, isFree: true }],
      M: [{ op: 'move', amount: 1, isFree: true }],
      G: [{ op: 'move', amount: 1 }],
      '|': [{ op: 'turn', amount: -144, ignoresFlip: true }],
      '!': [{ op: 'flip', amount: 0 }],
      '@IQ4': [{ op: 'scale', amount: 0.5 }],
      '@QI4': [{ op: 'scale', amount: 0.5 }],
      '@I': [{ op: 'scale', amount: 0 }],
      '@1.5.5': [{ op: 'scale', amount: 1.5 }],
      '\\90': [{ ...free, amount: 90 }],
      '/': [{ ...free, amount: 0 }],
      '-': [{ op: 'turn', amount: -72, added: -1 }],
      C300: [{ op: 'setColor', amount: 44 }],
      '<1.9': [{ op: 'shiftColor', amount: 1, insteadOfZero: 1 }],
      '>5': [{ op: 'shiftColor', amount: -5, insteadOfZero: 255 }],
    });
    expect(system.turtle).toMatchObject({
      leftDegrees: 72,
      headingDegrees: 0,
      startColor: 15,
      colorCount: 256,
    });
  });

  it('folds case and ignores spaces in text typed by hand', () => {
    expect(printRules(systemOf('commands: fractint\naxiom: f\nf -> f @ .5 F : 1\nF = G : 1'))).toEqual([
      'F -> F@.5F : 1',
      'F -> G : 1',
    ]);
  });
});
