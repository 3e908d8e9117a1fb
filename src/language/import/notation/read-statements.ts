import { emptyAt, endOf, type Piece, slice, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { codeLines } from './comments.ts';
import { settleGuesses } from './guesses.ts';
import { nearestKey } from './keys.ts';
import { Scanner } from './scanner.ts';
import type { ArrowStatement, ConstantStatement, SettingStatement, Statement } from './statement.ts';

export interface Statements {
  settings: SettingStatement[];
  constants: ConstantStatement[];
  arrows: ArrowStatement[];
  /** Whether quotes and separators in the axiom are symbols. */
  literal: boolean;
}

/** Fractint's words may hold any punctuation, so its table must be known before lines are cut up. */
const FRACTINT_TABLE = /^ *commands *[:=] *fractint\b/im;

/** Gives `axiom:` the value on the line below, and `colors:` the items of a YAML list. */
function joinValuesBelow(statements: Statement[], report: Report): Statement[] {
  const { tidy } = report.source;
  const joined: Statement[] = [];
  let waiting: SettingStatement | null = null;
  for (const statement of statements) {
    const { whole } = statement;
    if (
      waiting &&
      statement.kind === 'bare' &&
      (waiting.value.text || /[\r\n]/.test(tidy.slice(endOf(waiting.whole), whole.from)))
    ) {
      const { value }: SettingStatement = waiting;
      const gap = value.text ? tidy.slice(endOf(value), whole.from).replace(/#.*/g, blank) : '';
      waiting.value = value.text ? { text: value.text + gap + whole.text, from: value.from } : whole;
      waiting.whole = slice({ text: tidy, from: 0 }, waiting.whole.from, endOf(whole));
      if (waiting.key !== 'colors') waiting = null;
      continue;
    }
    waiting = statement.kind === 'setting' && /^\[?$/.test(statement.value.text) ? statement : null;
    joined.push(statement);
  }
  return joined;
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}

function looksLikeWord(text: string): boolean {
  return /[+[\]]|[A-Z]-+[A-Z]\b/.test(text) && !/[a-z]{3}/.test(text);
}

function titleIn(line: Piece): Piece {
  const stars = /^\*{1,2}(?=.)/.exec(line.text)?.[0] ?? '';
  const title = line.text.endsWith(stars)
    ? trimmed(line, stars.length, line.text.length - stars.length)
    : line;
  return title.text.endsWith(':') ? trimmed(title, 0, title.text.length - 1) : title;
}

function reportUnreadable(text: Piece, previous: Statement | undefined, report: Report): void {
  const firstWord = slice(text, 0, /^\p{L}*/u.exec(text.text)?.[0].length);
  const key = /^\S+ +\S+$/.test(text.text) ? nearestKey(firstWord.text) : undefined;
  const shown = quote(text.text);
  if (text.text.startsWith('#')) {
    const fix = report.replace(slice(text, 0, 1), '# ', 'Add the space');
    report.error(text, `${shown} is not a statement. A comment needs a space after its \`#\`.`, fix);
  } else if (key) {
    const message = `${quote(firstWord.text)} is not a setting. Did you mean ${quote(key)}?`;
    report.error(firstWord, message, report.replace(firstWord, `${key}:`));
  } else if (/^(?:-+>|=>|[→⟶])/.test(text.text)) {
    report.error(
      text,
      'This rule has nothing before its arrow. Name the symbol to replace, as in `F -> FF`.',
    );
  } else if (!looksLikeWord(text.text)) {
    const message = `${shown} is not a setting, rule or action. Write \`key: value\` or \`X -> word\`, or start a remark with \`# \`.`;
    report.error(text, message, report.commentOut(text));
  } else if (previous?.kind === 'arrow' || (previous?.kind === 'setting' && previous.key === 'axiom')) {
    const gap = slice({ text: report.source.tidy, from: 0 }, endOf(previous.whole), text.from);
    const fix = gap.text.trim() ? undefined : report.replace(gap, ' ', 'Join the lines');
    const message = `${shown} has no arrow. If it continues the word above, put both on one line; if it is a rule, start it with the symbol to replace, as in \`F ->\`.`;
    report.error(text, message, fix);
  } else {
    const fix = report.replace(emptyAt(text.from), 'axiom: ', 'Make it the axiom');
    report.error(text, `${shown} has no key or arrow. If it is the axiom, write \`axiom:\` before it.`, fix);
  }
}

/** ABOP's figures give the axiom on a line of its own, with no key, above the rules. */
function bareAxiom(statements: Statement[]): Statement | undefined {
  const firstRule = statements.findIndex(({ kind }) => kind === 'arrow');
  const symbols = new Set('FGf+-[] ');
  for (const statement of statements) {
    if (statement.kind === 'arrow')
      for (const symbol of statement.left.text + statement.right.text) symbols.add(symbol);
  }
  return statements
    .slice(0, Math.max(0, firstRule))
    .findLast(
      ({ kind, whole }) =>
        kind === 'bare' &&
        /[\p{L}\d]/u.test(whole.text) &&
        [...whole.text.replace(/\([\d., ]*\)/g, '')].every((symbol) => symbols.has(symbol)),
    );
}

/** Finds what a text says, in whatever form it was typed, without yet reading any word or number. */
export function readStatements(report: Report): Statements {
  const literal = FRACTINT_TABLE.test(report.source.tidy);
  const scanner = new Scanner(report, literal);
  for (const line of codeLines(report, literal)) scanner.scanLine(line);
  const statements = settleGuesses(joinValuesBelow(scanner.statements, report), report);

  const result: Statements = { settings: [], constants: [], arrows: [], literal };
  const hasAxiom = statements.some((statement) => statement.kind === 'setting' && statement.key === 'axiom');
  const axiom = hasAxiom ? undefined : bareAxiom(statements);
  for (const [index, statement] of statements.entries()) {
    const { whole } = statement;
    const isFirst = whole === scanner.statements[0].whole;
    if (statement.kind === 'setting') result.settings.push(statement);
    else if (statement.kind === 'constant') result.constants.push(statement);
    else if (statement.kind === 'arrow') result.arrows.push(statement);
    else if (statement === axiom) {
      const name = emptyAt(whole.from);
      report.note(
        whole,
        `${quote(whole.text)} is read as the axiom.`,
        report.replace(name, 'axiom: ', 'Add `axiom:`'),
      );
      result.settings.push({ kind: 'setting', whole, key: 'axiom', name, value: whole });
    } else if (
      isFirst &&
      !/^(?:#|-+>|=>|[→⟶])/.test(whole.text) &&
      (hasAxiom || axiom || !looksLikeWord(whole.text))
    ) {
      result.settings.push({
        kind: 'setting',
        whole,
        key: 'name',
        name: emptyAt(whole.from),
        value: titleIn(whole),
      });
    } else if (!report.isFull) reportUnreadable(whole, statements[index - 1], report);
  }
  return result;
}
