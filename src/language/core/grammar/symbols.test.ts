import { describe, expect, it } from 'vitest';
import type { Command } from '../../system.ts';
import { commandsOf, errorsOf, notesOf, rulesOf, systemOf } from '../../testing/inspect.ts';

const step = (amount: number, draws: boolean): Command => ({ op: draws ? 'draw' : 'move', amount });
const rotate = (amount: number): Command => ({ op: 'turn', amount });
const shift = (amount: number): Command => ({ op: 'shiftColor', amount });
const byArgument = (op, amount = 1) => ({ op, amount, byArgument: true });

describe('command tables', () => {
  it('has the standard commands', () => {
    const system = systemOf("axiom: FGfg+-|[]'!<");
    expect(system.symbols.map(({ commands, withArgument }) => [...commands, withArgument])).toEqual([
      [step(1, true), byArgument('draw')],
      [step(1, true), byArgument('draw')].map((each) => ({ ...each, skipsCorner: true })),
      [step(1, false), byArgument('move')],
      [step(1, false), byArgument('move')].map((each) => ({ ...each, skipsCorner: true })),
      [{ ...rotate(90), added: 1 }, byArgument('turn')],
      [{ ...rotate(-90), added: -1 }, byArgument('turn', -1)],
      [{ ...rotate(180), ignoresFlip: true }, null],
      [{ op: 'push', amount: 0 }, null],
      [{ op: 'pop', amount: 0 }, null],
      [shift(1), byArgument('setColor')],
      [{ op: 'scaleWidth', amount: 0.7 }, byArgument('setWidth')],
      [null],
    ]);
  });

  it('has the applet commands', () => {
    expect(commandsOf(systemOf('commands: applet\nfactor: 2\naxiom: FEG><}{CD'))).toEqual({
      F: [step(1, true)],
      E: [step(1, false)],
      G: [],
      '>': [{ op: 'addAngle', amount: 1 }],
      '<': [{ op: 'addAngle', amount: -1 }],
      '}': [{ op: 'scale', amount: 2 }],
      '{': [{ op: 'scale', amount: 0.5 }],
      C: [shift(1)],
      D: [shift(-1)],
    });
  });

  it('scales the step with > and < when there is a length factor', () => {
    expect(commandsOf(systemOf('axiom = F\nF -> >F<\nlength factor = 2'))).toMatchObject({
      '>': [{ op: 'scale', amount: 2 }],
      '<': [{ op: 'scale', amount: 0.5 }],
    });
  });

  it.each(['A B', 'AB', 'A, B', 'A and B', '[A, B]', '["A", "B"]', '"AB"'])('reads the list %s', (list) => {
    expect(commandsOf(systemOf(`axiom: ABa,[]F\ndraw: ${list}\nmove: F`))).toEqual({
      A: [step(1, true)],
      B: [step(1, true)],
      a: [],
      ',': [],
      '[': [{ op: 'push', amount: 0 }],
      ']': [{ op: 'pop', amount: 0 }],
      F: [step(1, false)],
    });
  });

  it('lets capitals draw only when nothing else does', () => {
    expect(commandsOf(systemOf('axiom: A\nA -> AbC\nb -> A'))).toEqual({ A: [step(1, true)], b: [], C: [] });
    expect(commandsOf(systemOf('axiom: A\nA -> AF')).A).toEqual([]);
  });

  it.each([
    ['A -> AfA', 'A'],
    ['A -> A[+fA]', 'A'],
    ['A -> AfA\nf -> fff', 'A'],
    ['A -> f[+A]\nf -> ff', 'f'],
    ['a -> f+a', 'f'],
  ])('guesses for %j that %s draws', (rules, pen) => {
    const drawing = systemOf(rules).symbols.filter(({ withArgument }) => withArgument?.op === 'draw');
    expect(drawing.map(({ text }) => text)).toEqual([pen]);
  });

  it.each([...'&^\\/{.}$%'])('lets an action take %s out of space', (symbol) => {
    const system = systemOf(`axiom: F\nF -> F${symbol}F${symbol}F\n${symbol} = NOP`);
    expect([commandsOf(system)[symbol], system.space]).toEqual([[], null]);
    expect(system.symbols.some(({ cuts }) => cuts)).toBe(false);
  });

  it('notes a corner that is likely a full stop', () => {
    expect(notesOf('axiom: F\nangle: 60\nF -> F+F.')).toEqual([expect.stringMatching(/full stop/)]);
  });
});

describe('actions', () => {
  it.each<[string, Command[]]>([
    ['FD 10', [step(10, true)]],
    ['rt 60 fd 1', [rotate(-60), step(1, true)]],
    ['BK 2, MOVE k * 2; LT 30°', [step(-2, true), step(6, false), rotate(30)]],
    [
      'PU PD PUSH POP FLIP NOP',
      [
        { op: 'pen', amount: 0 },
        { op: 'pen', amount: 1 },
        { op: 'push', amount: 0 },
        { op: 'pop', amount: 0 },
        { op: 'flip', amount: 0 },
      ],
    ],
    [
      'SCALE 1/2 ANGLE -5 WIDTH 3',
      [
        { op: 'scale', amount: 0.5 },
        { op: 'addAngle', amount: -5 },
        { op: 'setWidth', amount: 3 },
      ],
    ],
    ['COLOR k COLOR +1 COLOR -2', [{ op: 'setColor', amount: 3 }, shift(1), shift(-2)]],
    [
      'COLOR red COLOR rgb(0, 0, 255) COLOR #f00',
      [0, 1, 0].map((amount) => ({ op: 'setNamedColor', amount })),
    ],
  ])('reads %s', (action, commands) => {
    expect(commandsOf(systemOf(`define k = 3\naxiom: A\nA = ${action}`)).A).toEqual(commands);
  });

  it('reads calls, and makes plain steps 10 long beside them', () => {
    const actions =
      "A => draw(5)\nB => move()\nC => rotate(-60)\nD => setColor('green')\nE => swapAngle()\nH => push()";
    const system = systemOf(
      `axiom: ABCDEHFf\nposition: [0, 0, 0]\nhideGrid: true\nactions:\n${actions}\nA -> AA`,
    );
    expect(system.rules).toHaveLength(1);
    expect(commandsOf(system)).toEqual({
      A: [step(5, true)],
      B: [step(10, false)],
      C: [rotate(-60)],
      D: [{ op: 'setNamedColor', amount: 0 }],
      E: [{ op: 'flip', amount: 0 }],
      H: [{ op: 'push', amount: 0 }],
      F: [step(10, true)],
      f: [step(10, false)],
    });
  });

  it('makes parentheses plain symbols when they have actions', () => {
    expect(rulesOf('axiom: F\nF -> (F)F\n( = ANGLE -5\n) = ANGLE 5')).toEqual(['F -> (F)F']);
  });

  it.each([
    ['A = LEVEL\nL = F+F', 'A -> LEVEL'],
    ['A = level\ndraw: e', 'A -> level'],
    ['A = LEVEL\ncommands: applet', 'A -> LEVEL'],
    ['A = DISC 1\ncommands: fractint', 'A -> DISC1'],
    ['A = ROLL(3)\nL(x) -> F(x)', 'A -> ROLL(3)'],
    ['A = ROLL 3\ndraw: L\n3 -> 33', 'A -> ROLL3'],
  ])('keeps the word in %j, whose symbols are in use', (lines, rule) => {
    const text = `axiom: FA\n${lines}`;
    expect(rulesOf(text)[0]).toBe(rule);
    expect(notesOf(text)).toContainEqual(expect.stringMatching(/^2:5 .*For an action, write `.* NOP`/));
  });

  it.each([
    ['L = LEVEL', 'level'],
    ['L = LEVEL NOP\nE -> F', 'level'],
    ['E -> F\nactions:\nL = LEVEL', 'level'],
    ['L = LEVEL\nmodules: Eye\nEye -> F', 'level'],
    ['L = ROLL 30\nR = RT 30\nA(t) : t > 0 -> F', 'roll'],
  ])('reads the command for space in %j', (lines, op) => {
    expect(commandsOf(systemOf(`axiom: FL\n${lines}`)).L).toMatchObject([{ op }]);
  });

  it('says when a line that resembles an action is a rule', () => {
    expect(notesOf('axiom: AB\nA -> FD 10\nB = FD 10 X')).toEqual([
      '2:3 This is a rule, so `FD 10` is a run of symbols. An action is written with `=`.',
      '3:5 This is read as a rule, because `FD 10 X` is not all commands such as `FD 10`.',
    ]);
  });

  it.each([
    ['A = FD size', '2:8 Unknown name `size`.'],
    ['A = COLOR gren', '2:11 `gren` is not a colour. Did you mean `green`?'],
    ['AB = FD 1', '2:1 An action belongs to one symbol'],
    ['actions: A => drwa(3)', '2:15 `drwa` is not a command. Did you mean `draw`?'],
    ['actions: A: FD', '2:13 `FD` needs a value'],
  ])('refuses %s', (line, error) => {
    expect(errorsOf(`axiom: AB\n${line}`)).toEqual([expect.stringContaining(error)]);
  });
});
