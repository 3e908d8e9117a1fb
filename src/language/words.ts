import { LIMITS } from '../limits.ts';
import { parseExpression, type Scope } from './expression.ts';
import { FRACTINT_SYMBOL, foldCase, fractintArgument } from './fractint/commands.ts';
import {
  emptyAt,
  endOf,
  hideParenthesised,
  matchesIn,
  type Piece,
  slice,
  splitAtCommas,
  trimmed,
} from './piece.ts';
import { quote, type Report } from './report.ts';
import { NAME } from './syntax/guesses.ts';
import type { Module, Pattern } from './system.ts';

/** A symbol as it stands in the text. */
export interface Occurrence {
  symbol: number;
  piece: Piece;
  arity: number;
  /** In the axiom or a successor, as opposed to a rule's left side. */
  isProduced: boolean;
}

interface Item {
  symbol: Piece;
  whole: Piece;
  args: Piece[];
}

/** A control character, a failed decoding, or the UTF-8 of an arrow or minus read as Windows-1252. */
const DAMAGE = /[^\P{Cc}\r\n]|\ufffd|â[€†^ˆ]/u;

/** Reads words and patterns, and numbers their symbols in order of appearance. */
export class Words {
  readonly symbols: string[] = [];
  readonly occurrences: Occurrence[] = [];
  /** The axiom and every successor, for checks that need the whole system. */
  readonly produced: Piece[] = [];
  private readonly indices = new Map<string, number>();
  private readonly scope: Scope;
  private readonly report: Report;
  private readonly isFractint: boolean;
  readonly hasParameters: boolean;

  constructor(scope: Scope, isFractint: boolean, hasParameters: boolean) {
    this.scope = scope;
    this.report = scope.report;
    this.isFractint = isFractint;
    this.hasParameters = hasParameters;
  }

  readWord(word: Piece, parameters?: Map<string, number>): Module[] {
    const { report } = this;
    this.produced.push(word);
    const dash = report.source.asTyped(word).includes('—') && this.findEmDash(word);
    if (dash)
      report.note(
        dash,
        'This long dash is read as one `-`. Blogs often make it from `--`.',
        report.replace(dash, '--'),
      );
    return this.split(word).map((item) => ({
      symbol: this.enter(item, true),
      args: item.args.flatMap(
        (arg) => report.attempt(() => parseExpression(arg, this.scope, parameters)) ?? [],
      ),
      at: report.source.span(item.whole),
    }));
  }

  /** Adds the names of the patterns' parameters to `parameters`. */
  readPatterns(side: Piece, parameters: Map<string, number>): Pattern[] {
    return this.split(side).map((item) => {
      for (const name of item.args) {
        if (name.text.match(NAME)?.[0] !== name.text) {
          const message = `A parameter on the left must be a name, not ${quote(name.text)}. Test its value in a condition, as in \`A(x) : x == 0 -> B\`.`;
          throw this.report.fault(name, message);
        }
        if (parameters.has(name.text)) {
          throw this.report.fault(
            name,
            `This rule has two parameters called ${quote(name.text)}. Rename one.`,
          );
        }
        this.report.mark(name, 'name');
        parameters.set(name.text, parameters.size);
      }
      return { symbol: this.enter(item, false), arity: item.args.length };
    });
  }

  private findEmDash(word: Piece): Piece | undefined {
    for (const minus of matchesIn(word, /-/g)) if (this.report.source.asTyped(minus) === '—') return minus;
    return undefined;
  }

  private enter(item: Item, isProduced: boolean): number {
    const piece = item.symbol;
    const text = this.isFractint ? foldCase(piece.text).replaceAll(' ', '') : piece.text;
    let symbol = this.indices.get(text);
    if (symbol === undefined) {
      symbol = this.symbols.push(text) - 1;
      this.indices.set(text, symbol);
      if (this.isFractint && !Number.isFinite(fractintArgument(text))) {
        this.report.error(piece, `The number in ${quote(text)} is too large.`);
      }
    }
    this.occurrences.push({ symbol, piece, arity: item.args.length, isProduced });
    return symbol;
  }

  private split(word: Piece): Item[] {
    const { report } = this;
    const damage = this.isFractint ? null : DAMAGE.exec(word.text);
    if (damage) {
      const at = slice(word, damage.index, damage.index + damage[0].length);
      throw report.fault(at, 'This character is damaged, probably by a wrong text encoding. Type it again.');
    }
    if (!this.hasParameters) {
      const symbols = matchesIn(word, this.isFractint ? FRACTINT_SYMBOL : /\S/gu);
      return Array.from(symbols, (symbol) => ({ symbol, whole: symbol, args: [] }));
    }
    const items: Item[] = [];
    for (const match of hideParenthesised(word.text).matchAll(/\(_*\)|\S/gu)) {
      const piece = slice(word, match.index, match.index + match[0].length);
      const last = items.at(-1);
      if (piece.text === '(') {
        throw report.fault(
          piece,
          'This `(` is never closed.',
          report.replace(emptyAt(endOf(word)), ')', 'Add `)`'),
        );
      }
      if (piece.text === ')')
        throw report.fault(piece, 'This `)` closes nothing.', report.replace(piece, '', 'Remove it'));
      if (piece.text[0] !== '(') items.push({ symbol: piece, whole: piece, args: [] });
      else if (last && last.whole === last.symbol) {
        const inside = trimmed(piece, 1, piece.text.length - 1);
        last.whole = slice(word, last.symbol.from - word.from, endOf(piece) - word.from);
        last.args = inside.text ? splitAtCommas(inside) : [];
        if (last.args.length > LIMITS.parameters) {
          throw report.fault(piece, `A symbol can have at most ${LIMITS.parameters} parameters.`);
        }
      } else {
        throw report.fault(
          piece,
          `${quote(piece.text)} follows no symbol. Parentheses hold parameters, as in \`F(2)\`; a branch is \`[F]\`.`,
        );
      }
    }
    return items;
  }
}
