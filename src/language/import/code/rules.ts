// Finds the rules in a program's source, by the shapes in which programs hold them.

import { emptyAt, groupOf, type Piece, slice, standIn, trimmed } from '../../text/piece.ts';
import { findArrow } from '../notation/arrows.ts';

export interface CodedRule {
  whole: Piece;
  symbol: Piece;
  /** Null if the program computes it. */
  word: Piece | null;
  weight?: Piece;
}

const GAP = String.raw`\s{0,40}`;
const STRING = String.raw`["']([^"'\n]*)["']`;
const SYMBOL = String.raw`["']([^"'\s])["']`;
const LEFT_NAMES = 'predecessor|pred|from|in|input|symbol|key|char|find|lhs|letter|match';
const RIGHT_NAMES = 'b|successor|succ|to|out|output|replacement|replace|value|rule|rhs|result|production';
const field = (names: string): string => `["']?(?:${names})["']?${GAP}[:=]${GAP}`;
const record = (leftNames: string): string =>
  `[{(]${GAP}${field(leftNames)}${SYMBOL},${GAP}${field(RIGHT_NAMES)}${STRING}`;
const NAMED = String.raw`\b(?:rule_?|rules\.)([A-Z])${GAP}[:=]${GAP}${STRING}`;
const CALL = String.raw`(?:[Rr]ule|[Pp]roduction|\.put|\.set|\.Add|\.replace(?:All)?)\(${GAP}${SYMBOL},${GAP}${STRING}`;
const KEY = String.raw`(?<=[{,(]${GAP})["']?([^"'\s,{])["']?${GAP}(?::|=>|=)${GAP}`;
const INDEXED = String.raw`\w\[${SYMBOL}\]${GAP}=${GAP}`;

/** Ways to write a rule that only a program has. A lone `{a: "b", b: "ab"}` is a table of two rules. */
export const CODED_RULE = [record(LEFT_NAMES), NAMED, CALL, `[[(]${GAP}${record('a')}`].join('|');

// Each of these matches a symbol and its word.
const compile = (...shapes: string[]): RegExp[] => shapes.map((shape) => new RegExp(shape, 'dg'));
const IN_RECORDS = compile(record(`a|${LEFT_NAMES}`), NAMED, CALL);
const IN_TABLES = compile(
  INDEXED + STRING,
  KEY + STRING,
  String.raw`[[({]${SYMBOL},${GAP}${STRING}${GAP}[\])}]`,
);
const IN_TESTS = compile(
  String.raw`(?:===? ?|case )${SYMBOL}\)? ?[:{]?${GAP}(?:return |[\w.]+ ?\+?= ?(?:\w+ ?\+ ?)?|\w+\.(?:append|push)\()${STRING}`,
);

const ODDS = new RegExp(String.raw`^,${GAP}${field('p|prob|probability|weight|chance|odds')}([\d.]+)`, 'd');
const inBrackets = (item: string): string => String.raw`\[(?:"[^"\n]*"|'[^'\n]*'|${item}){1,2000}\]`;
const BETWEEN_STRINGS = String.raw`[^"'[\]]`;
/** `F: ["FF", "F+F"]`, the same with each word in a pair or a record that holds its weight, and `F: {"FF": 0.5}`. */
const LIST = new RegExp(
  String.raw`(?:${KEY}|${INDEXED})(${inBrackets(`${inBrackets(BETWEEN_STRINGS)}|${BETWEEN_STRINGS}`)}|\{[^{}]{1,2000}\})`,
  'dg',
);
/** A field's name, a word or a weight. */
const LIST_TOKEN = /["'][a-z_]+["'] ?:|["']([^"'\n]*)["']|(?<![\w.])([\d.]+)/dg;
const COMPUTED = new RegExp(String.raw`(?<=[{,]${GAP})["']?([A-Z])["']?${GAP}:${GAP}[A-Za-z_]\w*`, 'dg');
const IN_ONE_STRING = /["'](\w ?(?:->|→|=>?|:) ?[^"'\s]+)["']/dg;
/** Processing's examples have one nameless rule, for F. */
const NAMELESS = /\brule ?[:=] ?["']([^"'\s]+)["']/d;

function matching(code: Piece, pattern: RegExp): CodedRule[] {
  return [...code.text.matchAll(pattern)].map((match) => {
    const [whole, symbol, word] = [0, 1, 2].map((group) => groupOf(code, match, group));
    const end = match.index + match[0].length;
    const after = slice(code, end, end + 100);
    const odds = ODDS.exec(after.text);
    return { whole, symbol, word, weight: odds ? groupOf(after, odds, 1) : undefined };
  });
}

function inLists(code: Piece): CodedRule[] {
  return [...code.text.matchAll(LIST)].flatMap((match) => {
    const [symbol, list] = [groupOf(code, match, match[1] ? 1 : 2), groupOf(code, match, 3)];
    const tokens = [...list.text.matchAll(LIST_TOKEN)];
    const [words, weights] = [1, 2].map((group) =>
      tokens.filter((token) => token[group] !== undefined).map((token) => groupOf(list, token, group)),
    );
    return words.map((word, index) => ({
      whole: word,
      symbol,
      word,
      weight: weights.length === words.length ? weights[index] : undefined,
    }));
  });
}

function inOneString(code: Piece): CodedRule[] {
  return [...code.text.matchAll(IN_ONE_STRING)].flatMap((match) => {
    const whole = groupOf(code, match, 1);
    const arrow = findArrow(whole.text);
    return arrow ? { whole, symbol: trimmed(whole, 0, arrow[0]), word: trimmed(whole, arrow[1]) } : [];
  });
}

function nameless(code: Piece): CodedRule[] {
  const match = NAMELESS.exec(code.text);
  if (!match) return [];
  const [whole, word] = [0, 1].map((group) => groupOf(code, match, group));
  return [{ whole, symbol: standIn(emptyAt(match.index), 'F'), word }];
}

/** Tables of colours and of meanings have the shape of rules: `{F: "brown"}`, `{"+": "left"}`. */
function withoutLabels(rules: CodedRule[]): CodedRule[] {
  const symbols = new Set(rules.map(({ symbol }) => symbol.text));
  const isLabel = (text: string): boolean =>
    /^#[\da-f]{3,8}$/i.test(text) ||
    (/^[A-Z]?[a-z_ ]{3,}$/.test(text) && new Set([...text].filter((each) => !symbols.has(each))).size > 2);
  return rules.filter(({ word }) => !isLabel(word?.text ?? ''));
}

/** In the order of the text. Other strings may have a rule's shape by chance, so only the shape that holds the most counts. */
export function rulesIn(code: Piece): CodedRule[] {
  const find = (shapes: RegExp[], within: Piece): CodedRule[] =>
    shapes.flatMap((each) => matching(within, each));
  // The fields of `{a: "F", b: "FF"}` would pass for a table.
  const rest = {
    ...code,
    text: IN_RECORDS.reduce(
      (text, shape) => text.replace(shape, (found) => ' '.repeat(found.length)),
      code.text,
    ),
  };
  const computed = matching(rest, COMPUTED).map((rule) => ({ ...rule, word: null }));
  const candidates = [
    find(IN_RECORDS, code),
    [...find(IN_TABLES, rest), ...inLists(rest), ...computed],
    find(IN_TESTS, rest),
    inOneString(rest),
    nameless(rest),
  ].map(withoutLabels);
  const sizeOf = (rules: CodedRule[]): number =>
    rules.reduce((sum, { word }) => sum + (word ? word.text.length + 1 : 0), 0);
  const best = candidates.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  return best.sort((a, b) => a.whole.from - b.whole.from);
}
