import type { Diagnostic } from '../../diagnostic.ts';
import type { OutlineValue } from '../../outline.ts';
import {
  hideParenthesised,
  matchEnd,
  type Piece,
  slice,
  splitAtCommas,
  topMatchesIn,
  trimmed,
} from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { nearest } from '../../text/spelling.ts';
import { listsSymbols, type SettingKey, spellingOf, takesText } from '../keys.ts';
import type { Setting } from '../statement.ts';
import { evaluate, isPlainNumber, type Scope } from './expression.ts';

const DEGREES_PER_RADIAN = 180 / Math.PI;
const RADIANS = /(?<=[\d)i ])rad(?:ians?|s)?$/i;

type Demand = [test: (value: number) => boolean, wording: string];

const quoteKey = (key: SettingKey): string => quote(spellingOf(key));

/** The settings of a text, read on request. Each reader gives undefined for one that is absent or faulty. */
export class Settings {
  readonly report: Report;
  private readonly scope: Scope;
  private readonly statements = new Map<SettingKey, Setting[]>();

  constructor(statements: Setting[], scope: Scope) {
    this.scope = scope;
    this.report = scope.report;
    for (const statement of statements) this.add(statement);
  }

  statement(key: SettingKey): Setting | undefined {
    return this.statements.get(key)?.at(-1);
  }

  /** Every value of a key that may be given on several lines. */
  all(key: 'draw' | 'move' | 'ignore' | 'consider' | 'modules'): Piece[] {
    return (this.statements.get(key) ?? []).map((statement) => statement.value);
  }

  /** Hands the value to `interpret`, which may throw a fault, and records the result in the outline. */
  read<T>(key: SettingKey, interpret: (value: Piece) => T): T | undefined {
    const statement = this.statement(key);
    if (!statement) return undefined;
    const piece = statement.value;
    const result = this.report.attempt(() => {
      if (!piece.text && key !== 'name') {
        throw this.report.fault(
          statement.whole,
          `${quoteKey(key)} has no value. Give one, or remove the line.`,
        );
      }
      return interpret(piece);
    });
    const entry = this.describe(statement);
    if (result === undefined) entry.value = null;
    else if (typeof result === 'number' || typeof result === 'string') entry.value = result;
    if (typeof result === 'string') entry.form = 'text';
    return result;
  }

  number(key: SettingKey, demand?: Demand): number | undefined {
    return this.read(key, (piece) => this.checked(key, piece, demand));
  }

  checked(key: SettingKey, piece: Piece, demand?: Demand): number {
    return this.demanded(key, piece, evaluate(piece, this.scope), demand);
  }

  private demanded(key: SettingKey, piece: Piece, value: number, demand?: Demand): number {
    if (!demand || demand[0](value)) return value;
    throw this.report.fault(piece, `${quoteKey(key)} must be ${demand[1]}, not ${value}.`);
  }

  /** A computed value is rounded down, so that `depth: i / 10` can be animated. */
  integer(key: SettingKey, least: number, most: number, fix?: Diagnostic['fix']): number | undefined {
    return this.read(key, (piece) => {
      const exact = evaluate(piece, this.scope);
      const value = isPlainNumber(piece.text) ? exact : Math.floor(exact + 1e-9);
      if (Number.isInteger(value) && value >= least && value <= most && !/^\d+,/.test(piece.text))
        return value;
      const range = key === 'seed' ? 'of up to 15 digits' : `from ${least} to ${most}`;
      throw this.report.fault(
        piece,
        `${quoteKey(key)} must be a whole number ${range}, not ${quote(piece.text)}.`,
        fix,
      );
    });
  }

  degrees(key: SettingKey, demand?: Demand): number | undefined {
    return this.read(key, (piece) => this.demanded(key, piece, this.degreesIn(key, piece), demand));
  }

  private degreesIn(key: SettingKey, piece: Piece): number {
    if (key === 'heading') {
      const named = ['right', 'up', 'left', 'down'].indexOf(piece.text.toLowerCase());
      if (named >= 0) return named * 90;
      if (/^\[.*\]$|^\([^()]*\)$/.test(piece.text) && piece.text.includes(',')) return this.direction(piece);
    }
    const unit = matchEnd(piece.text, RADIANS)?.[0];
    const value = evaluate(unit ? trimmed(piece, 0, piece.text.length - unit.length) : piece, this.scope);
    if (unit) return (value % (2 * Math.PI)) * DEGREES_PER_RADIAN;
    if (/\bpi\b|π/i.test(piece.text) && Math.abs(value) <= 2 * Math.PI) {
      const fix = this.report.replace(piece, `${piece.text} rad`);
      this.report.note(
        piece,
        `Angles are in degrees, so this is ${+value.toFixed(2)}°. For radians, add \`rad\`.`,
        fix,
      );
    }
    return value;
  }

  /** So many numbers with spaces or commas between them, perhaps in brackets. */
  numbers(key: SettingKey, count: number, example: string): number[] | undefined {
    return this.read(key, (piece) => {
      const inside = /^\[.*\]$|^\(_*\)$/.test(hideParenthesised(piece.text))
        ? trimmed(piece, 1, piece.text.length - 1)
        : piece;
      const listed = splitAtCommas(inside);
      const items = listed.length > 1 ? listed : topMatchesIn(inside, /\S+/g);
      if (items.length === count) return items.map((item) => evaluate(item, this.scope));
      throw this.report.fault(
        piece,
        `${quoteKey(key)} takes ${count} numbers, as in ${quote(`${key}: ${example}`)}.`,
      );
    });
  }

  choice<T extends string>(key: SettingKey, choices: readonly T[]): T | undefined {
    return this.read(key, (piece) => {
      this.report.mark(piece, 'text');
      const chosen = choices.find((choice) => choice === piece.text.toLowerCase());
      if (chosen) return chosen;
      const likely = nearest(piece.text, choices);
      const message = `${quoteKey(key)} cannot be ${quote(piece.text)}. Choose from ${choices.join(', ')}.`;
      throw this.report.fault(piece, message, likely ? this.report.replace(piece, likely) : undefined);
    });
  }

  private direction(vector: Piece): number {
    const items = splitAtCommas(slice(vector, 1, vector.text.length - 1));
    const [x, y = 0, z = 0] = items.map((item) => evaluate(item, this.scope));
    if (items.length > 3 || z !== 0 || (x === 0 && y === 0)) {
      throw this.report.fault(
        vector,
        'The direction must lie in the plane, as `[0, 1, 0]` does. To leave it, start the axiom with `&` or `^`.',
      );
    }
    return Math.atan2(y, x) * DEGREES_PER_RADIAN;
  }

  private add(statement: Setting): void {
    const { key, value } = statement;
    const earlier = this.statement(key);
    if (earlier) this.statements.get(key)?.push(statement);
    else this.statements.set(key, [statement]);
    this.describe(statement);
    if (!earlier || earlier.value.text === value.text || listsSymbols(key)) return;
    if (key === 'axiom') {
      const { line } = this.report.source.range(earlier.whole);
      const message = `Line ${line} has already given the axiom. A text holds one system, so remove one of them.`;
      this.report.error(statement.whole, message, this.report.commentOut(statement.whole));
    } else
      this.report.note(earlier.whole, `${quoteKey(key)} is given again later, and the last value counts.`);
  }

  private describe(statement: Setting): OutlineValue {
    const piece = statement.value;
    const form = takesText(statement.key) ? 'text' : isPlainNumber(piece.text) ? 'number' : 'expression';
    const entry: OutlineValue = { at: this.report.source.range(piece), value: piece.text, form };
    this.report.outline.settings[statement.key] = entry;
    return entry;
  }
}
