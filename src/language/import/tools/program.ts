// A sketch in JavaScript, Python, Java or the like. It is not run: its strings and numbers are picked out by their names.

import type { SettingKey } from '../../core/keys.ts';
import { readStatement } from '../../core/read-lines.ts';
import type { Statement } from '../../core/statement.ts';
import {
  emptyAt,
  groupOf,
  linesOf,
  type Piece,
  replacementsIn,
  slice,
  standIn,
  trimmed,
} from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { assumedSetting, settingOf } from '../assumed.ts';
import { findArrow } from '../notation/arrows.ts';
import type { ArrowPhrase, Phrase } from '../notation/phrase.ts';
import { keyOfSynonym } from '../notation/synonyms.ts';
import { toStatements } from '../notation/to-statements.ts';
import { surveyOf } from '../survey.ts';
import type { Translation } from '../translation.ts';

const GAP = String.raw`\s{0,40}`;
const STRING = String.raw`["']([^"'\n]*)["']`;
const SYMBOL = String.raw`["']([^"'\s])["']`;
const LEFT_NAMES = 'a|predecessor|pred|from|in|input|symbol|key|char|find|lhs|letter|match';
const RIGHT_NAMES = 'b|successor|succ|to|out|output|replacement|replace|value|rule|rhs|result|production';
const field = (names: string): string => `["']?(?:${names})["']? ?[:=] ?`;

/** Ways to write a rule that only a program has. Each matches the symbol and its word. */
const CODED_RULES = [
  `[{(]${GAP}${field(LEFT_NAMES)}${SYMBOL},${GAP}${field(RIGHT_NAMES)}${STRING}`,
  String.raw`\b(?:rule_?|rules\.)([A-Z]) ?[:=] ?${STRING}`,
  String.raw`(?:[Rr]ule|[Pp]roduction|\.put|\.set|\.Add|\.replace(?:All)?)\(${GAP}${SYMBOL},${GAP}${STRING}`,
];
const RULE_PATTERNS = [
  CODED_RULES,
  [
    String.raw`\w\[${SYMBOL}\] ?= ?${STRING}`,
    String.raw`(?<=[{,(]${GAP})["']?([^"'\s,{])["']? ?(?::|=>|=) ?${STRING}`,
    String.raw`[[({]${SYMBOL}, ?${STRING} ?[\])}]`,
  ],
  [
    String.raw`(?:===? ?|case )${SYMBOL}\)? ?[:{]?${GAP}(?:return |[\w.]+ ?\+?= ?(?:\w+ ?\+ ?)?|\w+\.(?:append|push)\()${STRING}`,
  ],
].map((patterns) => patterns.map((pattern) => new RegExp(pattern, 'dg')));
const SIGN = new RegExp(
  String.raw`^[ \t]*(?:def \w+\(|function ?\w* ?\(|import [\w.]+;?$|import .+ (?:from|as) |from \S+ import |class \w+ ?[:({]|(?:public |static )*void \w+\(|for ?\(|for \w+ in )|rules?\[\d+\] ?=|${CODED_RULES.join('|').replace('(?:a|', '(?:')}|[[(]${GAP}\{${GAP}a: ?${SYMBOL},${GAP}b:`,
  'm',
);
const ASSIGNMENT =
  /(?<![\w])([A-Za-z_]\w{0,30})["']? ?(?:: ?[a-z]+ ?)?[:=](?!=) ?(?:["']([^"'\n]+)["']|([-\w.(][\w.*/() ]{0,60}))/dg;
const COMMENT =
  /(?<=^|[ \t;])(?:\/\/|#) .*|(?<=^|\s)\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"""[\s\S]*?(?:"""|$(?![\s\S]))/gm;
/** A test of the symbol, and the code that it guards. */
const BRANCH =
  /((?:(?:===? ?|case |in )[([]?(?:["']\w{1,9}["'],? ?)+[\])]?:?(?:\s{0,20}(?:\|\||or) \w+ ?|\s{0,20}(?=case ))?)+)((?:(?!elif|else|case |break|if ?\(?\w+ ?(?:==|in))[\s\S]){0,200})/g;

export function isProgram(text: string): boolean {
  return SIGN.test(text) && /["']/.test(text);
}

function arrowPhrase(whole: Piece, left: Piece, right: Piece): ArrowPhrase {
  return {
    kind: 'arrow',
    whole,
    left,
    arrow: standIn(emptyAt(right.from), '->'),
    right,
    underActions: false,
    literal: false,
  };
}

function rulesIn(code: Piece): ArrowPhrase[] {
  for (const patterns of RULE_PATTERNS) {
    const matches = patterns
      .flatMap((pattern) => [...code.text.matchAll(pattern)])
      .sort((a, b) => a.index - b.index);
    const rules = matches.map((match) =>
      arrowPhrase(groupOf(code, match, 0), groupOf(code, match, 1), groupOf(code, match, 2)),
    );
    if (rules.length > 0) return rules;
  }
  return [...code.text.matchAll(/["'](\w ?(?:->|→|=>?|:) ?[^"'\s]+)["']/dg)].flatMap((match) => {
    const whole = groupOf(code, match, 1);
    const arrow = findArrow(whole.text);
    return arrow ? arrowPhrase(whole, trimmed(whole, 0, arrow[0]), trimmed(whole, arrow[1])) : [];
  });
}

/** In degrees, or null for what is computed from other names. */
function degreesOf(value: Piece): Piece | null {
  const call = /^((?:\w+\.)?(?:radians|toRadians|deg2rad)\( ?)([\d.]+)/.exec(value.text);
  if (call) return slice(value, call[1].length, call[0].length);
  const text = value.text
    .replace(/\b(?:Math|math|np|Mathf)\./g, '')
    .replace(/TWO_PI|TAU/g, '2*pi')
    .replace('HALF_PI', 'pi/2')
    .replace(/\bPI\b/g, 'pi')
    .replace(/(?<=\d)f\b/, '')
    .trim();
  if (!/^(?:[-\d.*/() ]|pi)+$/.test(text)) return null;
  const number = /^[-\d.]+(?=\)*$)/.exec(text)?.[0];
  return number ? slice(value, 0, number.length) : standIn(value, text.includes('pi') ? `${text} rad` : text);
}

function settingsIn(code: Piece): Phrase[] {
  const found = new Map<SettingKey, Phrase>();
  for (const match of code.text.matchAll(ASSIGNMENT)) {
    const [whole, name, string, number] = [0, 1, 2, 3].map((group) => trimmed(groupOf(code, match, group)));
    const known = /^n$/i.test(name.text) ? 'depth' : keyOfSynonym(name.text);
    const key = known === 'seed' ? 'axiom' : known;
    const digits = /^\d+(?=\)*$)/.exec(number.text)?.[0];
    const value =
      key === 'axiom'
        ? string
        : key === 'angle'
          ? degreesOf(number)
          : key === 'depth' && digits
            ? slice(number, 0, digits.length)
            : null;
    const isKnown = key === 'axiom' || key === 'angle' || key === 'depth';
    // A loop's counter and a turtle's heading start at 0.
    if (isKnown && value?.text && (key === 'axiom' || Number(value.text) !== 0) && !found.has(key))
      found.set(key, { kind: 'setting', whole, key, name, value });
  }
  return [...found.values()];
}

/** What the code that draws does at each letter. */
function pensIn(code: Piece, statements: Statement[], report: Report): Statement[] {
  const { symbols } = surveyOf(statements);
  const pens = { draw: new Set<string>(), move: new Set<string>() };
  for (const [, test, body] of code.text.matchAll(BRANCH)) {
    const draws =
      /\bline(?:To)?\(|\.(?:forward|fd)\(|^\W*(?:forward|fd)\(/.test(body) &&
      !/\b(?:penup|pu|up)\(/.test(body);
    const pen = draws ? 'draw' : /(?:forward|fd|translate|moveTo)\(/.test(body) ? 'move' : null;
    for (const letter of test.match(/(?<=["'])\w+(?=["'])/g)?.join('') ?? '')
      if (pen && symbols.has(letter)) pens[pen].add(letter);
  }
  return (
    [
      ['draw', /[FG]/],
      ['move', /[fg]/],
    ] as const
  ).flatMap(([pen, usual]) => {
    const list = [...pens[pen]]
      .filter((letter) => !usual.test(letter) && (pen === 'draw' || !pens.draw.has(letter)))
      .join(' ');
    if (list)
      report.note(
        emptyAt(0),
        `The code makes ${quote(list)} ${pen === 'draw' ? 'draw' : 'move without a line'}.`,
      );
    return list ? assumedSetting(code.text.length, pen, list) : [];
  });
}

export function readProgram(given: Report): Translation | null {
  const escapes = replacementsIn(
    given.source.whole,
    /\\\\|(?<=[^"'\s])["']\s{0,40}\+\s{0,40}["'](?=[^"'\s]{2})/g,
    ([text]) => (text[0] === '\\' ? '\\' : ''),
  );
  const report = given.replacing(escapes);
  const code = {
    from: 0,
    text: report.source.text.replace(COMMENT, (comment) => comment.replace(/./g, ' ')),
  };
  const rules = rulesIn(code);
  const settings = settingsIn(code);
  // Processing's examples have one nameless rule, for F.
  const lone = rules.length === 0 && /\brule ?[:=] ?["']([^"'\s]+)["']/d.exec(code.text);
  if (lone)
    rules.push(
      arrowPhrase(groupOf(code, lone, 0), standIn(emptyAt(lone.index), 'F'), groupOf(code, lone, 1)),
    );
  if (rules.length === 0 && !settings.some((each) => each.kind === 'setting' && each.key === 'axiom'))
    return null;

  const phrases = [...settings, ...rules].sort((a, b) => a.whole.from - b.whole.from);
  const statements = toStatements(phrases, report);
  const isOwn = /^(?:[a-z]+(?: [a-z]+)?: [^"';{}]+(?<![,:])|\S = [A-Z]{2,6}(?: [\d.]+)?)$/;
  let next = 0;
  for (const line of linesOf(report.source.whole)) {
    while (phrases[next] && phrases[next].whole.from + phrases[next].whole.text.length <= line.from) next++;
    if (phrases[next]?.whole.from < line.from + line.text.length) continue;
    // What the controls add to the text.
    const added = isOwn.test(line.text) && readStatement(line, undefined, true, report);
    if (added) statements.push(added);
    else report.mark(line, 'comment');
  }
  const hasPens = settingOf(statements, 'draw') || settingOf(statements, 'move');
  report.note(
    emptyAt(0),
    'The axiom, rules, angle and depth are picked out of this code. The rest is skipped, and none of it is run.',
  );
  return {
    statements: [...statements, ...(hasPens ? [] : pensIn(code, statements, report))],
    report,
    form: 'a program',
  };
}
