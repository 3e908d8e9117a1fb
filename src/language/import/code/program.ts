// A sketch in JavaScript, Python, Java or the like. It is not run: its strings and numbers are picked out by their names.

import { readStatement } from '../../core/read-lines.ts';
import type { Statement } from '../../core/statement.ts';
import { emptyAt, endOf, linesOf, type Piece, replacementsIn } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { settingOf } from '../assumed.ts';
import type { SettingPhrase } from '../notation/phrase.ts';
import { toStatements } from '../notation/to-statements.ts';
import type { Translation } from '../translation.ts';
import { pensIn } from './pens.ts';
import { CODED_RULE, type CodedRule, rulesIn } from './rules.ts';
import { settingsIn } from './settings.ts';

const STATEMENT =
  /^[ \t]*(?:def \w+\(|function ?\w* ?\(|import [\w.]+;?$|import .+ (?:from|as) |from \S+ import |class \w+ ?(?:[:({]|extends )|(?:public |static )*void \w+\(|for ?\(|for \w+ in .*:)/m;
/** Calls, lists of words, joined strings and rules in a shape of code. Prose about a system may quote these too. */
const EXPRESSION = new RegExp(
  [
    String.raw`^[^#\n/]{0,200}(?:\b(?:Math|math|np)\.(?:PI|pi|radians|toRadians|deg2rad)\b|[:=] ?(?:radians|dict|new Map)\(|\w\(axiom ?= ?["'])`,
    String.raw`rules?\[\d+\] ?=|\b[A-Z]["']?: ?\[\s{0,40}(?:\{\s{0,40}["']?\w+["']?:|[([]?(?:[\d.]+, ?)?["'][^"'\n]+["'][,)])`,
    String.raw`["'] ?\+[ \t]*\r?\n[ \t]*["']`,
    CODED_RULE,
  ].join('|'),
  'm',
);
/** A rule as it is set out on a page, outside any string. */
const WRITTEN_RULE = /^[-*•\w :.`(]{0,30}\w ?(?:→|-+>) ?[^\s"']/m;
const COMMENT =
  /(?<=^[ \t]{0,40})(?:\/\/|#).*|(?<=[ \t;])(?:\/\/|#) .*|(?<=^|\s)\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"""[\s\S]*?(?:"""|$(?![\s\S]))/gm;
/** An escaped backslash, a template's quote, and the seam between two strings that are added. */
const STRING_SYNTAX = /\\\\|(?<!`)`(?!`)|(?<=[^"'\s])["']\s{0,40}\+\s{0,40}["'](?=[^"'\s]{2})/g;
/** `rules = {`, `"rules": [`, `plant = dict(`, but not a symbol's list of words. */
const TABLE_START = /\w\w["']? {0,40}[:=] {0,40}(?:[{[]|dict\(|new )/g;
/** What the controls add to the text. */
const OWN_LINE = /^(?:[a-z]+(?: [a-z]+)?: [^"';{}]+(?<![,:])|\S = [A-Z]{2,6}(?: [\d.]+)?)$/;

export function isProgram(text: string): boolean {
  return /["'`]/.test(text) && (STATEMENT.test(text) || (EXPRESSION.test(text) && !WRITTEN_RULE.test(text)));
}

/** The rules that stand in each list or dictionary. */
function tablesOf(rules: CodedRule[], code: Piece): CodedRule[][] {
  const starts = [...code.text.matchAll(TABLE_START)].map(({ index }) => index).reverse();
  const tables: CodedRule[][] = [[]];
  for (const rule of rules) {
    for (; (starts.at(-1) ?? Infinity) < rule.whole.from; starts.pop()) tables.push([]);
    tables[tables.length - 1].push(rule);
  }
  return tables.filter((table) => table.some(({ word }) => word));
}

/** A second system starts with another axiom, or with a table that has new rules for the same symbols. */
function rulesOfFirstSystem(tables: CodedRule[][], axioms: SettingPhrase[], report: Report): CodedRule[] {
  const firstRule = tables[0]?.[0].whole.from;
  const [first, ...others] = axioms;
  const second = others.find(({ name, whole }) => name.text === first.name.text && whole.from > firstRule);
  const end = second?.whole.from ?? Infinity;
  const symbols = new Set<string>();
  const kept = tables.flatMap((table) => {
    if (table.some(({ symbol, weight }) => symbols.has(symbol.text) && !weight)) return [];
    for (const { symbol } of table) symbols.add(symbol.text);
    return table.filter(({ whole }) => whole.from < end);
  });
  const rival = tables.flat().find((rule, index) => rule !== kept[index]);
  if (rival) report.note(rival.whole, 'The code holds more than one system, and only the first is read.');
  return kept;
}

function asStatement({ whole, symbol, word, weight }: CodedRule, report: Report): Statement | [] {
  if (!word) {
    report.error(
      whole,
      `The code computes the rule for ${quote(symbol.text)}. Write its word out in quotes.`,
    );
    return [];
  }
  const sides = { before: null, predecessor: symbol, after: null, condition: null };
  return { kind: 'rule', whole, ...sides, successor: word, weight: weight ?? null };
}

/** Marks the lines that gave nothing as comments, and returns those among them that are Charnia's own. */
function readOtherLines(taken: Statement[], report: Report): Statement[] {
  let next = 0;
  return linesOf(report.source.whole).flatMap((line) => {
    while (taken[next] && endOf(taken[next].whole) <= line.from) next++;
    if (taken[next]?.whole.from < endOf(line)) return [];
    const own = OWN_LINE.test(line.text) && readStatement(line, undefined, true, report);
    if (!own) report.mark(line, 'comment');
    return own || [];
  });
}

export function readProgram(given: Report): Translation | null {
  const plainly = ([text]: RegExpExecArray): string => ({ '\\\\': '\\', '`': '"' })[text] ?? '';
  const report = given.replacing(replacementsIn(given.source.whole, STRING_SYNTAX, plainly));
  const code = { from: 0, text: report.source.text.replace(COMMENT, (text) => text.replace(/./g, ' ')) };
  const [rules, settings] = [rulesIn(code), settingsIn(code)];
  const axioms = settings.filter(({ key }) => key === 'axiom');
  if (rules.length === 0 && axioms.length === 0) return null;

  const firsts = ['axiom', 'angle', 'depth'].flatMap(
    (key) => settings.find((each) => each.key === key) ?? [],
  );
  const taken = [
    ...toStatements(firsts, report),
    ...rulesOfFirstSystem(tablesOf(rules, code), axioms, report).flatMap((rule) => asStatement(rule, report)),
  ].sort((a, b) => a.whole.from - b.whole.from);
  const statements = [...taken, ...readOtherLines(taken, report)];
  report.note(
    emptyAt(0),
    'The axiom, rules, angle and depth are picked out of this code. The rest is skipped, and none of it is run.',
  );
  if (!settingOf(statements, 'draw') && !settingOf(statements, 'move'))
    statements.push(...pensIn(code, statements, report));
  return { statements, report, form: 'a program' };
}
