import { LIMITS } from '../../../limits.ts';
import type { TokenKind } from '../../outline.ts';
import type { Expression, Module, Pattern } from '../../system.ts';
import { endOf, matchesIn, type Piece, slice } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { constant, isName, parseExpression, type Scope } from '../values/expression.ts';
import { FRACTINT_SYMBOL, foldCase, fractintArgument } from './fractint-commands.ts';
import { type ItemVisitor, NO_ARGUMENTS, visitItems } from './items.ts';

/** A place where the axiom or a successor holds a symbol with some number of arguments. */
export interface Use extends Pattern {
  piece: Piece;
}

/** A control character, a failed decoding, or the UTF-8 of an arrow or minus read as Windows-1252. */
const DAMAGE = /[^\P{Cc}\r\n]|\ufffd|â[€†^ˆ]/u;

/** One number for a symbol with so many arguments. */
export function kindOf(symbol: number, arity: number): number {
  return symbol * (LIMITS.parameters + 1) + arity;
}

/** Reads words and patterns, and numbers their symbols in order of appearance. */
export class Words {
  readonly symbols: string[] = [];
  /** The axiom and every successor, for checks that need the whole system. */
  readonly produced: Piece[] = [];
  private readonly earliestUses = new Map<number, Use>();
  /** The symbol, start and end of every symbol in the text. */
  private readonly places: number[] = [];
  private readonly indices = new Map<string, number>();
  private readonly report: Report;

  constructor(
    private readonly scope: Scope,
    private readonly isFractint: boolean,
    private readonly hasParameters: boolean,
    /** Symbols of several characters, longest first. */
    readonly names: string[],
  ) {
    this.report = scope.report;
  }

  readWord(word: Piece, parameters: Map<string, number> = new Map()): Module[] {
    const { report } = this;
    this.produced.push(word);
    const dash = this.findLongDash(word);
    if (dash)
      report.note(
        dash,
        'This long dash is read as one `-`. Blogs often make it from `--`.',
        report.replace(dash, '--'),
      );
    const modules: Module[] = [];
    this.split(word, (piece, whole, args) => {
      const symbol = this.enter(piece);
      const kind = kindOf(symbol, args.length);
      if (piece.from < (this.earliestUses.get(kind)?.piece.from ?? Infinity))
        this.earliestUses.set(kind, { symbol, arity: args.length, piece });
      const values = args.length === 0 ? NO_ARGUMENTS : this.readArguments(args, parameters);
      modules.push({ symbol, args: values, at: report.source.range(whole) });
    });
    return modules;
  }

  /** Adds the names of the patterns' parameters to `parameters`. */
  readPatterns(side: Piece, parameters: Map<string, number>): Pattern[] {
    const patterns: Pattern[] = [];
    this.split(side, (piece, _, args) => {
      for (const name of args) {
        if (!isName(name.text)) {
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
      patterns.push({ symbol: this.enter(piece), arity: args.length });
    });
    return patterns;
  }

  isProduced({ symbol, arity }: Pattern): boolean {
    return this.earliestUses.has(kindOf(symbol, arity));
  }

  /** The first use of each symbol with each number of arguments, in order of position. */
  firstUses(): Use[] {
    return [...this.earliestUses.values()].sort((a, b) => a.piece.from - b.piece.from);
  }

  /** Adds every symbol to the outline, once it is known what each does. */
  markSymbols(kinds: TokenKind[]): void {
    const { places } = this;
    for (let at = 0; at < places.length; at += 3)
      this.report.markRange(places[at + 1], places[at + 2], kinds[places[at]]);
  }

  private readArguments(args: readonly Piece[], parameters: Map<string, number>): Expression[] {
    // A faulty argument has its error, so the value that stands in for it is never used.
    return args.map(
      (arg) => this.report.attempt(() => parseExpression(arg, this.scope, parameters)) ?? constant(0),
    );
  }

  /** An en dash is in doubt only beside hyphens, since some pages use it for every minus. */
  private findLongDash(word: Piece): Piece | undefined {
    const { source } = this.report;
    const typed = source.asTyped(word);
    const dash = typed.includes('—') ? '—' : typed.includes('–') && typed.includes('-') ? '–' : null;
    if (!dash) return undefined;
    for (const minus of matchesIn(word, /-/g)) if (source.asTyped(minus) === dash) return minus;
    return undefined;
  }

  private enter(piece: Piece): number {
    const text = this.isFractint ? foldCase(piece.text).replaceAll(' ', '') : piece.text;
    let symbol = this.indices.get(text);
    if (symbol === undefined) {
      symbol = this.symbols.push(text) - 1;
      this.indices.set(text, symbol);
      if (this.isFractint && !Number.isFinite(fractintArgument(text))) {
        this.report.error(piece, `The number in ${quote(text)} is too large.`);
      }
    }
    this.places.push(symbol, piece.from, endOf(piece));
    return symbol;
  }

  private split(word: Piece, visit: ItemVisitor): void {
    if (this.isFractint) {
      for (const symbol of matchesIn(word, FRACTINT_SYMBOL)) visit(symbol, symbol, NO_ARGUMENTS);
      return;
    }
    const damage = DAMAGE.exec(word.text);
    if (damage) {
      const at = slice(word, damage.index, damage.index + damage[0].length);
      throw this.report.fault(
        at,
        'This character is damaged, probably by a wrong text encoding. Type it again.',
      );
    }
    visitItems(word, this.hasParameters, this.names, this.report, visit);
  }
}
