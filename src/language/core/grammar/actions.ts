import { NAME } from '../../import/notation/guesses.ts';
import { bareQuantity } from '../../import/notation/quantity.ts';
import type { ArrowStatement } from '../../import/notation/statement.ts';
import type { Command, Rgba } from '../../system.ts';
import { hideParenthesised, type Piece, slice, trimmed, unquoted } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { nearest } from '../../text/spelling.ts';
import { parseColor } from '../style/color.ts';
import { readColor } from '../style/style.ts';
import type { Constants } from '../values/constants.ts';
import { evaluate } from '../values/expression.ts';

/** How long anvaka/lsystem makes a step that is given no length. */
export const CALL_STYLE_STEPS = 10;

const WITHOUT_ARGUMENT: Record<string, Command[]> = {
  PU: [{ op: 'pen', down: false }],
  PD: [{ op: 'pen', down: true }],
  PUSH: [{ op: 'push' }],
  POP: [{ op: 'pop' }],
  FLIP: [{ op: 'flip' }],
  NOP: [],
  LEVEL: [{ op: 'level' }],
};

const WITH_NUMBER: Record<string, (value: number) => Command> = {
  FD: (steps) => ({ op: 'step', steps, draws: true, heading: 'grid' }),
  BK: (steps) => ({ op: 'step', steps: 0 - steps, draws: true, heading: 'grid' }),
  MOVE: (steps) => ({ op: 'step', steps, draws: false, heading: 'grid' }),
  LT: (degrees) => ({ op: 'rotate', degrees, heading: 'grid', flips: true }),
  RT: (degrees) => ({ op: 'rotate', degrees: 0 - degrees, heading: 'grid', flips: true }),
  SCALE: (factor) => ({ op: 'scale', factor }),
  ANGLE: (degrees) => ({ op: 'addAngle', degrees }),
  WIDTH: (cssPx) => ({ op: 'setWidth', cssPx }),
  COLOR: (index) => ({ op: 'setColor', index: Math.floor(index) }),
  PITCH: (degrees) => ({ op: 'tilt', way: 'pitchDown', degrees }),
  ROLL: (degrees) => ({ op: 'tilt', way: 'rollLeft', degrees }),
  SPHERE: (diameter) => ({ op: 'spot', name: 'sphere', diameter }),
  DISC: (diameter) => ({ op: 'spot', name: 'disc', diameter }),
  ROTATEX: (degrees) => ({ op: 'rotateInWorld', axis: 'x', degrees }),
  ROTATEY: (degrees) => ({ op: 'rotateInWorld', axis: 'y', degrees }),
};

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
const CALL = new RegExp(`^(?:${CALL_NAMES.join('|')})[XYZ]? ?\\(`);
const EXPRESSION_WORD = /^(?:sin|cos|tan|sqrt|abs|floor|ceil|min|max|exp|log|deg|degrees|px|e)$/;

interface Clause {
  name: Piece;
  command: string;
  argument: Piece;
  /** Written as `draw(5)`. */
  isCall: boolean;
}

function splitClauses(right: Piece, constants: Constants): Clause[] {
  const names = [...hideParenthesised(right.text).matchAll(COMMAND_NAME)].filter(
    (match) => match.index === 0 || !constants.has(match[0]),
  );
  if (names[0]?.index !== 0) return [];
  return names.map((match, index) => {
    const end = match.index + match[0].length;
    let argument = trimmed(right, end, names[index + 1]?.index);
    if (/[,;]/.test(argument.text.slice(-1))) argument = trimmed(argument, 0, argument.text.length - 1);
    const isWrapped = /^\(_*\)$/.test(hideParenthesised(argument.text));
    if (isWrapped) argument = trimmed(argument, 1, argument.text.length - 1);
    const spelling = match[0].toUpperCase();
    const isCall = isWrapped && CALL.test(`${match[0]}(`);
    return {
      name: slice(right, match.index, end),
      command: OTHER_NAMES[spelling] ?? spelling,
      argument,
      isCall,
    };
  });
}

/** Whether the clause is whole. `FD` and `FD F` are words; `FD lenght` is an action with a mistake in it. */
function isComplete({ command, argument, isCall }: Clause, constants: Constants): boolean {
  if (command in WITHOUT_ARGUMENT) return !argument.text;
  if (isCall || (command === 'COLOR' && argument.text)) return true;
  const isValue = (name: string): boolean =>
    constants.has(name) || EXPRESSION_WORD.test(name) || /^[a-z]{3}/.test(name);
  const names = argument.text.match(NAME) ?? [];
  return (
    (names.length > 0 || /\d/.test(argument.text)) && names.every(isValue) && !/[[\]]/.test(argument.text)
  );
}

/** Tells actions from rules, and turns them into commands. */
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
  ) {
    this.constants = constants;
    this.report = constants.report;
  }

  /** Takes the statement if it is an action. `fold` gives a symbol's spelling in the command table. */
  accept(statement: ArrowStatement, fold: (symbol: string) => string): boolean {
    if (statement.literal) return false;
    const { report } = this;
    const { arrow, underActions } = statement;
    const right = unquoted(statement.right);
    const clauses = splitClauses(right, this.constants);
    const isWhole = clauses.length > 0 && clauses.every((clause) => isComplete(clause, this.constants));
    const isCall = CALL.test(right.text);
    if (!isCall && !(isWhole && (underActions || arrow.text === '='))) {
      const isMeantAsAction = clauses.length > 0 || /^[A-Za-z]{2,} -?[\d.]|^[a-z]\w{2,}\(/.test(right.text);
      if (!(underActions && isMeantAsAction)) {
        this.noteNearAction(statement, clauses, isWhole);
        return false;
      }
    }

    const left = unquoted(statement.left);
    const symbol = fold(left.text);
    report.mark(left, 'command');
    report.mark(arrow, 'arrow');
    this.hasCalls ||= isCall;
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
    return true;
  }

  private noteNearAction({ left, arrow, right }: ArrowStatement, clauses: Clause[], isWhole: boolean): void {
    // In `A = FD len` the value may be a constant that was never defined.
    const takesName = clauses.length > 0 && /^[A-Z]{2,} [a-z]/.test(right.text);
    const startsLikeAction = takesName || /^[A-Za-z]{2,} -?[\d.]/.test(right.text);
    if (takesName && arrow.text === '=' && left.text.endsWith(')')) {
      this.report.error(left, 'An action takes no parameters. Write a rule such as `A(x) -> F(x)`.');
    } else if (isWhole && startsLikeAction) {
      const message = `This is a rule, so ${quote(right.text)} is a run of symbols. An action is written with \`=\`.`;
      this.report.note(arrow, message, this.report.replace(arrow, '='));
    } else if (arrow.text === '=' && (startsLikeAction || clauses.length > 1)) {
      this.report.note(
        right,
        `This is read as a rule, because ${quote(right.text)} is not all commands such as \`FD 10\`.`,
      );
    }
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
      if (isCall && command === 'LT') return [{ op: 'turn', side: 'left' }];
      if (isCall && !/^(?:COLOR|ROTATE)/.test(command)) return [WITH_NUMBER[command](CALL_STYLE_STEPS)];
      throw report.fault(name, `${quote(name.text)} needs a value, as in \`${command} 1\`.`);
    }
    const piece = bareQuantity(argument);
    const firstName = /^[\p{L}_#][\p{L}\p{N}_]*/u.exec(piece.text)?.[0];
    const isComputed = !firstName || constants.has(firstName) || EXPRESSION_WORD.test(firstName);
    if (command === 'COLOR' && (!isComputed || (piece.text.startsWith('0x') && parseColor(piece.text)))) {
      return [{ op: 'setNamedColor', index: this.nameColor(readColor(piece, 'action', report)) }];
    }
    const value = evaluate(piece, constants);
    if (command === 'COLOR' && /^[-+]/.test(piece.text)) {
      return [{ op: 'shiftColor', by: Math.trunc(value), insteadOfZero: 0 }];
    }
    if (command === 'WIDTH' && value < 0)
      throw report.fault(piece, `A width must be 0 or more, not ${value}.`);
    return [WITH_NUMBER[command](value)];
  }

  private nameColor(color: Rgba): number {
    const index = this.colorIndices.get(color.join()) ?? this.namedColors.push(color) - 1;
    this.colorIndices.set(color.join(), index);
    return index;
  }
}
