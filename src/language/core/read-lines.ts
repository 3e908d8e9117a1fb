// The core's syntax: one statement on each line, in one spelling. Nothing here guesses.

import type { Section } from '../system.ts';
import { hideParenthesised, linesOf, type Piece, slice, trimmed } from '../text/piece.ts';
import { quote, type Report } from '../text/report.ts';
import { isSection, SETTING_KEYS, spellingOf } from './keys.ts';
import type { RuleParts, Statement } from './statement.ts';

const KEYS = new Map(SETTING_KEYS.map((key) => [spellingOf(key), key]));
const COMMENT = /^(?:\/\/|#(?: |$))| #(?: |$)/;
/** Fractint's words have no parameters, so their parentheses hide nothing. */
export const FRACTINT_TABLE = /^ *commands *[:=] *fractint\b/im;

export function readLines(report: Report): Statement[] {
  const hasParameters = !FRACTINT_TABLE.test(report.source.text);
  const statements: Statement[] = [];
  let section: Section | undefined;
  for (const line of linesOf(report.source.whole)) {
    const end = COMMENT.exec(line.text)?.index ?? line.text.length;
    report.mark(trimmed(line, end), 'comment');
    const code = trimmed(line, 0, end);
    const header = /^(rules|decomposition|interpretation):$/.exec(code.text)?.[1];
    if (header) {
      report.mark(slice(code, 0, header.length), 'key');
      section = isSection(header) ? header : undefined;
    } else if (code.text) {
      const statement = readStatement(code, section, hasParameters, report);
      if (statement) statements.push(statement);
      else report.error(code, unreadable(code), report.commentOut(code));
    }
  }
  return statements;
}

export function unreadable({ text }: Piece): string {
  return `${quote(text)} is not a setting, rule or action. Write \`key: value\` or \`X -> word\`, or start a remark with \`# \`.`;
}

export function readStatement(
  whole: Piece,
  section: Section | undefined,
  hasParameters: boolean,
  report: Report,
): Statement | null {
  const { text } = whole;
  const spelling = /^[a-z]+(?: [a-z]+)?(?=:)/.exec(text)?.[0] ?? '';
  const key = spelling === 'maximum depth' && section ? (`${section}Depth` as const) : KEYS.get(spelling);
  if (key) {
    report.mark(slice(whole, 0, spelling.length), 'key');
    return { kind: 'setting', whole, key, value: trimmed(whole, spelling.length + 1) };
  }
  const head = /^define +[^ =]* *=/.exec(text)?.[0];
  if (head) {
    report.mark(slice(whole, 0, 'define'.length), 'key');
    const name = trimmed(whole, 'define'.length, head.length - 1);
    return { kind: 'constant', whole, name, value: trimmed(whole, head.length) };
  }
  const arrow = text.indexOf('->', 1);
  const equals = text.indexOf(' = ');
  if (arrow > 0) {
    report.mark(slice(whole, arrow, arrow + 2), 'arrow');
    return {
      ...splitRule(whole, trimmed(whole, 0, arrow), trimmed(whole, arrow + 2), hasParameters, report),
      section,
    };
  }
  if (equals < 0) return null;
  report.mark(slice(whole, equals + 1, equals + 2), 'arrow');
  return { kind: 'action', whole, symbol: trimmed(whole, 0, equals), commands: trimmed(whole, equals + 3) };
}

/** Every mark that parts a rule has a space on each side. Without one it is a symbol. */
function splitRule(
  whole: Piece,
  left: Piece,
  right: Piece,
  hasParameters: boolean,
  report: Report,
): RuleParts {
  const top = ({ text }: Piece): string => (hasParameters ? hideParenthesised(text) : text);
  const cut = (piece: Piece, at: number): [Piece, Piece | null] => {
    if (at < 0) return [piece, null];
    report.mark(trimmed(piece, at, at + 2), 'operator');
    return [trimmed(piece, 0, at), trimmed(piece, at + 2)];
  };
  const [patterns, condition] = cut(left, top(left).indexOf(' : '));
  const [first, rest] = cut(patterns, top(patterns).indexOf(' < '));
  const [predecessor, after] = cut(rest ?? first, top(rest ?? first).indexOf(' > '));
  const colon = ` ${top(right)}`.lastIndexOf(' : ');
  const [successor, weight] = cut(right, colon > 0 ? colon - 1 : colon);
  return { kind: 'rule', whole, before: rest && first, predecessor, after, condition, successor, weight };
}
