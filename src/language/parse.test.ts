import { describe, expect, it } from 'vitest';
import { LIMITS } from '../limits.ts';
import { DEFAULT_BACKGROUND, DEFAULT_GRADIENT } from './core/style/palettes.ts';
import { parse } from './parse.ts';
import { errorsOf, fixed, notesOf, printWord, systemOf } from './testing/inspect.ts';

describe('parse', () => {
  it('gives a whole system with its defaults', () => {
    const at = (line: number, column: number, from: number, to: number): object => ({
      line,
      column,
      from,
      to,
    });
    const step = { op: 'draw', amount: 1 };
    expect(systemOf('axiom: F\nF -> X')).toEqual({
      name: null,
      space: null,
      symbols: [
        { text: 'F', commands: [step], withArgument: { ...step, byArgument: true }, ignored: false },
        { text: 'X', commands: [], withArgument: null, ignored: false },
      ],
      axiom: [{ symbol: 0, args: [], at: at(1, 8, 7, 8) }],
      axiomAt: at(1, 8, 7, 8),
      rules: [
        {
          before: [],
          predecessor: [{ symbol: 0, arity: 0 }],
          after: [],
          condition: null,
          successor: [{ symbol: 1, args: [], at: at(2, 6, 14, 15) }],
          weight: null,
          at: at(2, 1, 9, 15),
          text: 'F -> X',
        },
      ],
      rewrite: 'parallel',
      depth: null,
      depthAt: null,
      settingLines: {},
      seed: 1,
      variants: null,
      turtle: {
        leftDegrees: 90,
        rightDegrees: 90,
        jitterDegrees: 0,
        step: 1,
        headingDegrees: 90,
        startColor: 0,
        colorCount: 1,
      },
      style: {
        colors: DEFAULT_GRADIENT,
        namedColors: [],
        paint: 'path',
        background: DEFAULT_BACKGROUND,
        width: { mode: 'fixed', cssPx: 1.25 },
      },
      frames: 120,
      animated: false,
    });
  });

  it('reads the settings of one frame', () => {
    const text =
      'axiom: F\nangle: 60 + i/2\nright-angle: 10\nlength: 2px\ndepth: i/4\nseed: -3\nframes: 9\nrewrite: Ordered';
    expect(systemOf(text, 30)).toMatchObject({
      turtle: { leftDegrees: 75, rightDegrees: 10, step: 2 },
      depth: 7,
      seed: -3,
      frames: 9,
      rewrite: 'ordered',
      animated: true,
    });
  });

  it.each([
    ['direction: [1, 0, 0]', 0],
    ['direction: (-1, 0)', 180],
    ['heading: down', 270],
    ['heading: pi/2 rad', 90],
    ['heading: -30 (degrees)', -30],
  ])('reads %s', (line, degrees) => {
    expect(systemOf(`axiom: F\n${line}`).turtle.headingDegrees).toBe(degrees);
  });

  it('notes what it assumes', () => {
    expect(notesOf('A -> A+B\nB -> A\nc -> A')).toEqual([
      '1:1 There is no axiom, so it is `A`, from the first rule.',
      '1:1 No symbol draws, so the capital letters that have rules do: `A B`. Choose others with `draw:`.',
      '1:7 There is no angle, so turns are 90°.',
      '3:1 This rule is never used: no word holds `c`.',
    ]);
    const system = systemOf('BC -> F');
    expect(printWord(system, system.axiom)).toBe('BC');
  });

  it.each(['axiom: F', 'axiom: F+(30)F', 'axiom: F+F\nleft: 30', 'axiom: F|F'])(
    'needs no angle for %j',
    (text) => {
      expect(notesOf(text)).toEqual([]);
    },
  );

  it('lets the last of two settings count, and says so', () => {
    const text = 'axiom: F\ndepth: 2\nn = 3';
    expect(systemOf(text).depth).toBe(3);
    expect(notesOf(text)).toEqual(['2:1 `depth` is given again later, and the last value counts.']);
  });

  it('reports every error, in order', () => {
    expect(
      errorsOf('F -> F(q)\ndepth: 2.5\nframes: 1,000\npaint: radiel\ndirection: [0,0,1]\nstep:\naxiom: F)'),
    ).toEqual([
      '1:8 Unknown name `q`. Give it a value with `define q = 1`.',
      '2:8 `depth` must be a whole number from 0 to 1000000, not `2.5`.',
      '3:9 `frames` must be a whole number from 1 to 100000, not `1,000`.',
      '4:8 `paint` cannot be `radiel`. Choose from path, vertical, horizontal, radial, branch, index.',
      expect.stringContaining('5:12 The direction must lie in the plane'),
      '6:1 `step` has no value. Give one, or remove the line.',
      '7:9 This `)` closes nothing.',
    ]);
  });

  it('spells a key of two words as it is written', () => {
    expect(errorsOf('axiom: F\nwidth unit: 0\nlength factor:')).toEqual([
      '2:13 `width unit` must be more than 0, not 0.',
      '3:1 `length factor` has no value. Give one, or remove the line.',
    ]);
  });

  it('counts positions in the text as typed', () => {
    const [{ at }] = parse('\ufeffaxiom: F\r\n\rde\u200bpth: x').diagnostics;
    expect(at).toEqual({ line: 3, column: 9, from: 20, to: 21 });
    expect(parse('\ufeffangel: 3').diagnostics[0].at).toEqual({ line: 1, column: 1, from: 1, to: 6 });
  });

  it('refuses an empty text, a Fractint file and a text past the limit', () => {
    expect(fixed('')).toBe('axiom: F\n');
    expect(errorsOf('Tree {\nAngle 6\nAxiom F\n}')).toEqual([expect.stringContaining('Fractint')]);
    expect(errorsOf('F'.repeat(LIMITS.sourceChars + 1))).toEqual([
      expect.stringContaining('at most 1000000'),
    ]);
  });

  it('stops listing errors when there are hundreds', () => {
    const errors = errorsOf('F+F?\n'.repeat(5000));
    expect(errors).toHaveLength(201);
    expect(errors.at(-1)).toBe('201:1 Only the first 200 errors are listed.');
  });

  it('reads a word as long as the limit allows', () => {
    expect(systemOf(`axiom: ${'F+'.repeat(499_990)}`).axiom).toHaveLength(999_980);
  });
});

describe('the outline', () => {
  it('classifies tokens', () => {
    const text = 'define R = 2 # ratio\ncolors: red\nX(s) -> F(s/R)[X(1)]';
    const tokens = parse(text).outline.tokens.map(({ from, to, kind }) => `${kind} ${text.slice(from, to)}`);
    expect(tokens.join(', ')).toBe(
      'key define, name R, number 2, comment # ratio, key colors, colour red, symbol X, name s, arrow ->, ' +
        'command F, name s, operator /, name R, bracket [, symbol X, number 1, bracket ]',
    );
  });

  it('gives values and their places although the text has errors', () => {
    const { outline, system } = parse(
      'n=5, δ=25.7°\nstep: R*2\n#define R 1.5\nwidth: ?\nbackground: #fff\naxiom: "F"',
    );
    expect(system).toBeNull();
    expect(outline.settings).toMatchObject({
      depth: { value: 5, form: 'number', at: { from: 2, to: 3 } },
      angle: { value: 25.7, form: 'number', at: { from: 7, to: 11 } },
      step: { value: 3, form: 'expression' },
      width: { value: null },
      axiom: { value: 'F', form: 'text' },
    });
    expect(outline.constants).toEqual([
      { name: 'R', value: 1.5, form: 'number', at: { line: 3, column: 11, from: 33, to: 36 } },
    ]);
    expect(outline.colors).toEqual([
      { rgba: [1, 1, 1, 1], role: 'background', at: { line: 5, column: 13, from: 58, to: 62 } },
    ]);
  });
});
