import type { Command, Op, Rgba } from '../../system.ts';
import { endOf, hideParenthesised, type Piece, slice, topMatchesIn, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { nearest } from '../../text/spelling.ts';
import type { Action } from '../statement.ts';
import { parseColor } from '../style/color.ts';
import { readColor } from '../style/style.ts';
import type { Constants } from '../values/constants.ts';
import { evaluate } from '../values/expression.ts';
import { bareQuantity } from '../values/quantity.ts';
import { type Angles, usualTurn } from './angles.ts';

/** How long anvaka/lsystem makes a step that is given no length. */
export const CALL_STYLE_STEPS = 10;

export const WITHOUT_ARGUMENT: Record<string, Command[]> = {
  PU: [{ op: 'pen', amount: 0 }],
  PD: [{ op: 'pen', amount: 1 }],
  PUSH: [{ op: 'push', amount: 0 }],
  POP: [{ op: 'pop', amount: 0 }],
  FLIP: [{ op: 'flip', amount: 0 }],
  NOP: [],
  LEVEL: [{ op: 'level', amount: 0 }],
};

const WITH_NUMBER: Record<string, Op> = {
  FD: 'draw',
  BK: 'draw',
  MOVE: 'move',
  LT: 'turn',
  RT: 'turn',
  SCALE: 'scale',
  ANGLE: 'addAngle',
  WIDTH: 'setWidth',
  COLOR: 'setColor',
  PITCH: 'pitch',
  ROLL: 'roll',
  SPHERE: 'sphere',
  DISC: 'disc',
  ROTATEX: 'rotateX',
  ROTATEY: 'rotateY',
};

function withNumber(name: string, value: number): Command {
  const amount = name === 'BK' || name === 'RT' ? 0 - value : name === 'COLOR' ? Math.floor(value) : value;
  return { op: WITH_NUMBER[name], amount };
}

/** Logo's long names, and anvaka/lsystem's. */
const OTHER_NAMES: Record<string, string> = {
  FORWARD: 'FD',
  BACK: 'BK',
  LEFT: 'LT',
  RIGHT: 'RT',
  PENUP: 'PU',
  PENDOWN: 'PD',
  COLOUR: 'COLOR',
  DRAW: 'FD',
  ROTATE: 'LT',
  ROTATEZ: 'LT',
  SETCOLOR: 'COLOR',
  SWAPANGLE: 'FLIP',
};

const SPELLINGS = [WITH_NUMBER, WITHOUT_ARGUMENT, OTHER_NAMES].flatMap(Object.keys);
const COMMAND_NAME = new RegExp(`(?<![^ ,;)])(?:${SPELLINGS.join('|')})(?![\\p{L}_])`, 'giu');
const CALL_NAMES = ['draw', 'move', 'rotate', 'push', 'pop', 'setColor', 'swapAngle'];
export const CALL = new RegExp(`^(?:${CALL_NAMES.join('|')})[XYZ]? ?\\(`);
export const EXPRESSION_WORD = /^(?:sin|cos|tan|sqrt|abs|floor|ceil|min|max|exp|log|deg|degrees|px|e)$/;

export interface Clause {
  name: Piece;
  command: string;
  argument: Piece;
  /** Written as `draw(5)`. */
  isCall: boolean;
}

export function splitClauses(right: Piece, isConstant: (name: string) => boolean): Clause[] {
  const names = topMatchesIn(right, COMMAND_NAME).filter(
    ({ text, from }) => from === right.from || !isConstant(text),
  );
  if (names[0]?.from !== right.from) return [];
  return names.map((name, index) => {
    const end = names[index + 1]?.from ?? endOf(right);
    let argument = trimmed(right, endOf(name) - right.from, end - right.from);
    if (/[,;]/.test(argument.text.slice(-1))) argument = trimmed(argument, 0, argument.text.length - 1);
    const isWrapped = /^\(_*\)$/.test(hideParenthesised(argument.text));
    if (isWrapped) argument = trimmed(argument, 1, argument.text.length - 1);
    const spelling = name.text.toUpperCase();
    const isCall = isWrapped && CALL.test(`${name.text}(`);
    return { name, command: OTHER_NAMES[spelling] ?? spelling, argument, isCall };
  });
}

/** Turns actions into the turtle's commands. */
export class Actions {
  readonly bySymbol = new Map<string, Command[]>();
  readonly namedColors: Rgba[] = [];
  /** Whether any action is spelt as a call, which makes plain steps as long as anvaka/lsystem's. */
  hasCalls = false;
  private readonly colorIndices = new Map<string, number>();
  private readonly constants: Constants;
  private readonly report: Report;

  constructor(
    constants: Constants,
    private readonly names: string[],
    private readonly angles: Angles,
  ) {
    this.constants = constants;
    this.report = constants.report;
  }

  /** `fold` gives a symbol's spelling in the command table. */
  read({ symbol: left, commands: right }: Action, fold: (symbol: string) => string): void {
    const { report, constants } = this;
    const clauses = splitClauses(right, (name) => constants.has(name));
    const symbol = fold(left.text);
    report.mark(left, 'command');
    this.hasCalls ||= CALL.test(right.text);
    if (this.bySymbol.has(symbol))
      report.note(left, `${quote(symbol)} already has an action. This one replaces it.`);
    const commands = report.attempt(() => {
      if (!/^.$/u.test(symbol) && !this.names.includes(symbol)) {
        throw report.fault(
          left,
          `An action belongs to one symbol, and ${quote(left.text)} is not one. Give each its own line.`,
        );
      }
      if (clauses.length === 0) throw this.unknownCommand(right);
      return clauses.flatMap((clause) => this.readClause(clause));
    });
    this.bySymbol.set(symbol, commands ?? []);
  }

  private unknownCommand(text: Piece): Error {
    const name = slice(text, 0, /^\w*/.exec(text.text)?.[0].length);
    const likely = nearest(name.text, text.text.includes('(') ? CALL_NAMES : SPELLINGS);
    const advice = likely
      ? `Did you mean ${quote(likely)}?`
      : `The commands are ${SPELLINGS.filter((each) => !(each in OTHER_NAMES || each.startsWith('ROTATE'))).join(', ')}.`;
    const fix = likely ? this.report.replace(name, likely) : undefined;
    return this.report.fault(name, `${quote(name.text)} is not a command. ${advice}`, fix);
  }

  private readClause({ name, command, argument, isCall }: Clause): Command[] {
    const { report, constants } = this;
    report.mark(name, 'command');
    if (command in WITHOUT_ARGUMENT) {
      if (argument.text)
        throw report.fault(argument, `${quote(name.text)} takes no value. Remove ${quote(argument.text)}.`);
      return WITHOUT_ARGUMENT[command];
    }
    if (!argument.text) {
      if (isCall && command === 'LT') return [usualTurn('turn', 1, this.angles)];
      if (isCall && !/^(?:COLOR|ROTATE)/.test(command)) return [withNumber(command, CALL_STYLE_STEPS)];
      throw report.fault(name, `${quote(name.text)} needs a value, as in \`${command} 1\`.`);
    }
    const piece = bareQuantity(argument);
    const firstName = /^[\p{L}_#][\p{L}\p{N}_]*/u.exec(piece.text)?.[0];
    const isComputed = !firstName || constants.has(firstName) || EXPRESSION_WORD.test(firstName);
    if (command === 'COLOR' && (!isComputed || (piece.text.startsWith('0x') && parseColor(piece.text)))) {
      return [{ op: 'setNamedColor', amount: this.nameColor(readColor(piece, 'action', report)) }];
    }
    const value = evaluate(piece, constants);
    if (command === 'COLOR' && /^[-+]/.test(piece.text)) {
      return [{ op: 'shiftColor', amount: Math.trunc(value) }];
    }
    if (command === 'WIDTH' && value < 0)
      throw report.fault(piece, `A width must be 0 or more, not ${value}.`);
    return [withNumber(command, value)];
  }

  private nameColor(color: Rgba): number {
    const index = this.colorIndices.get(color.join()) ?? this.namedColors.push(color) - 1;
    this.colorIndices.set(color.join(), index);
    return index;
  }
}
