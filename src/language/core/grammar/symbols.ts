import type { TokenKind } from '../../outline.ts';
import type { SymbolDefinition } from '../../system.ts';
import { canDraw, patternsOf } from '../../system-facts.ts';
import { endOf, matchesIn, type Piece, slice } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import type { Settings } from '../values/settings.ts';
import type { Actions } from './actions.ts';
import { foldCase } from './fractint-commands.ts';
import { guessPens, lettersOf, noteIdleTwins } from './pens.ts';
import type { ReadRule } from './rules.ts';
import { commandTable, FOREIGN_COMMANDS, type Meaning, stepping, type TableOptions } from './tables.ts';
import type { Use, Words } from './words.ts';

/** The symbols of `A B`, `AB`, `A, B`, `A and B`, `[A, B]` or `["A", "B"]`. */
function* listedSymbols(list: Piece, names: string[]): Generator<Piece> {
  const { text } = list;
  const isQuoted = /^\[? ?(["']).+\1 ?\]?$/.test(text);
  if (isQuoted) {
    for (const item of matchesIn(list, /"[^"]*"|'[^']*'/g))
      yield* matchesIn(slice(item, 1, item.text.length - 1), /\S/gu);
  } else if (!/^none$/i.test(text)) {
    const isBracketed = /^\[[^,\]].*\]$|^\{[^,}].*\}$/.test(text) && /^.\w.$|,/.test(text);
    const inside = isBracketed ? slice(list, 1, text.length - 1) : list;
    for (const item of matchesIn(inside, new RegExp([...names, '(?<= )and(?= )', '\\S'].join('|'), 'gu'))) {
      if (item.text !== 'and' && (item.text !== ',' || text === ',')) yield item;
    }
  }
}

function readList(
  key: 'draw' | 'move' | 'ignore' | 'consider',
  settings: Settings,
  table: TableOptions,
): Map<string, Piece> {
  const symbols = new Map<string, Piece>();
  for (const list of settings.all(key)) {
    for (const piece of listedSymbols(list, table.names)) {
      settings.report.mark(piece, key === 'draw' || key === 'move' ? 'command' : 'symbol');
      symbols.set(table.name === 'fractint' ? foldCase(piece.text) : piece.text, piece);
    }
  }
  return symbols;
}

/** The meanings that the text itself gives, by `draw`, `move` and actions. */
function ownMeanings(settings: Settings, actions: Actions, table: TableOptions): Map<string, Meaning> {
  const { report } = settings;
  const meanings = new Map<string, Meaning>();
  for (const key of ['draw', 'move'] as const) {
    for (const [symbol, piece] of readList(key, settings, table)) {
      if (meanings.has(symbol))
        report.error(piece, `${quote(symbol)} is in both \`draw\` and \`move\`. Keep it in one.`);
      if (actions.bySymbol.has(symbol))
        report.note(piece, `${quote(symbol)} has an action, which counts in place of ${quote(key)}.`);
      meanings.set(symbol, stepping(key === 'draw', table.steps, symbol));
    }
  }
  for (const [symbol, commands] of actions.bySymbol) meanings.set(symbol, { commands, withArgument: null });
  return meanings;
}

/** A `.` or a `/` that is more likely part of a number or a sentence. */
function refuseStray(piece: Piece, hasPolygons: boolean, report: Report): void {
  const { text, from } = piece;
  const { text: all } = report.source;
  if (/\d\d/.test(all[from - 1] + all[endOf(piece)])) {
    report.error(piece, 'This number would be read as symbols. A weight goes after a colon, as in `: 0.5`.');
  } else if (text === '.' && !hasPolygons) {
    const message =
      'A `.` marks a corner of a polygon, and no `{` opens one. If it is a full stop, remove it.';
    report.note(piece, message, report.replace(piece, '', 'Remove it'));
  }
}

function noteForeign(piece: Piece, report: Report): void {
  const isColorCode = piece.text === 'C' && /\d/.test(report.source.text[endOf(piece)] ?? '');
  const advice = isColorCode ? "To choose colour 1, write `'(1)` for `C1`" : FOREIGN_COMMANDS.get(piece.text);
  if (advice) report.note(piece, `${quote(piece.text)} does nothing here. ${advice}.`);
}

/** Decides what each symbol does: its action, else `draw` or `move`, else the command table. `uses` are those that the axiom leads to. */
export function defineSymbols(
  words: Words,
  uses: Use[],
  rules: ReadRule[],
  actions: Actions,
  settings: Settings,
  table: TableOptions,
): SymbolDefinition[] {
  const { report } = settings;
  const own = ownMeanings(settings, actions, table);
  const ignored = readList('ignore', settings, table);
  const considered = readList('consider', settings, table);
  const lookUp = commandTable(table);
  const symbols = words.symbols.map(
    (text): SymbolDefinition => ({
      text,
      ...(own.get(text) ?? lookUp(text)),
      ...(table.names.includes(text) && text[0] !== '@' && { isNamed: true as const }),
      // For Fractint, `ignore: @` covers `@.5` and every other argument.
      ignored:
        ignored.has(text) ||
        (considered.size > 0 && !considered.has(text)) ||
        (table.name === 'fractint' && ignored.has(text[0])),
    }),
  );

  const seen = new Set<number>();
  const inPatterns = new Set(rules.flatMap(({ rule }) => patternsOf(rule)).map(({ symbol }) => symbol));
  for (const { symbol, piece } of words.firstUses()) {
    if (seen.has(symbol)) continue;
    seen.add(symbol);
    const { text, commands } = symbols[symbol];
    if (table.name !== 'standard' || own.has(text)) continue;
    if (text === '.' || text === '/') refuseStray(piece, words.symbols.includes('{'), report);
    else if (commands.length === 0 && !inPatterns.has(symbol)) noteForeign(piece, report);
  }
  if (table.name !== 'fractint' && !report.hasErrors) {
    const usedIndices = new Set(uses.map(({ symbol }) => symbol));
    const used = symbols.filter((_, index) => usedIndices.has(index));
    const usedRules = rules.filter(({ rule }) => !rule.isUnused);
    if (used.some(canDraw)) noteIdleTwins(symbols, usedRules, own, report);
    else guessPens(symbols, used, usedRules, own, table.steps, report);
    report.outline.letters = lettersOf(symbols, words, table.steps);
  }

  words.markSymbols(symbols.map(tokenKindOf));
  return symbols;
}

function tokenKindOf({ commands, cuts }: SymbolDefinition): TokenKind {
  const op = commands[0]?.op;
  return op === 'push' || op === 'pop' ? 'bracket' : op || cuts ? 'command' : 'symbol';
}
