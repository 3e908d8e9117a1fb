// `A = FD 1` is an action and `A = FD` a rule. In the core, `=` is always an action.

import {
  CALL,
  type Clause,
  EXPRESSION_WORD,
  splitClauses,
  WITHOUT_ARGUMENT,
} from '../../core/grammar/actions.ts';
import type { Action } from '../../core/statement.ts';
import { NAME } from '../../core/values/expression.ts';
import { hideParenthesised, type Piece, unquoted } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import type { ArrowPhrase } from './phrase.ts';

type NameTest = (name: string) => boolean;

/** Whether the clause is whole. `FD` and `FD F` are words; `FD lenght` is an action with a mistake in it. */
function isComplete({ command, argument, isCall }: Clause, isConstant: NameTest): boolean {
  if (command in WITHOUT_ARGUMENT) return !argument.text;
  if (isCall || (command === 'COLOR' && argument.text)) return true;
  const isValue = (name: string): boolean =>
    isConstant(name) || EXPRESSION_WORD.test(name) || /^[a-z]{3}/.test(name);
  const names = argument.text.match(NAME) ?? [];
  return (
    (names.length > 0 || /\d/.test(argument.text)) && names.every(isValue) && !/[[\]]/.test(argument.text)
  );
}

/** Texts in format 1 may have these for words, as in `A = LEVEL` beside a rule for `L`. */
const UNRESERVED = /^(?:PITCH|ROLL|LEVEL|SPHERE|DISC|ROTATE[XY])$/;

/** Whether each run of letters or digits holds a symbol of the text's. The `30` of `ROLL 30` seldom does. */
function passesForWord({ text }: Piece, clauses: Clause[], isSymbol: NameTest): boolean {
  return (
    clauses.some(({ command }) => UNRESERVED.test(command)) &&
    text.split(/ +/).every((part) => [...hideParenthesised(part)].some(isSymbol))
  );
}

/** Null for a rule. `isSymbol` tells the characters that the rest of the text gives a meaning. */
export function asAction(
  phrase: ArrowPhrase,
  isConstant: NameTest,
  isSymbol: NameTest,
  report: Report,
): Action | null {
  if (phrase.literal) return null;
  const { whole, left, arrow, underActions } = phrase;
  const commands = unquoted(phrase.right);
  const clauses = splitClauses(commands, isConstant);
  const isWhole = clauses.length > 0 && clauses.every((clause) => isComplete(clause, isConstant));
  const isMeant = underActions
    ? clauses.length > 0 || /^[A-Za-z]{2,} -?[\d.]|^[a-z]\w{2,}\(/.test(commands.text)
    : isWhole && arrow.text === '=';
  if (!isMeant && !CALL.test(commands.text)) {
    noteNearAction(phrase, clauses, isWhole, report);
    return null;
  }
  if (!underActions && !CALL.test(commands.text) && passesForWord(commands, clauses, isSymbol)) {
    const action = quote(`${commands.text} NOP`);
    report.note(
      commands,
      `This is read as a rule, because the text uses its symbols. For an action, write ${action}.`,
    );
    return null;
  }
  report.mark(arrow, 'arrow');
  return { kind: 'action', whole, symbol: unquoted(left), commands };
}

function noteNearAction(
  { left, arrow, right }: ArrowPhrase,
  clauses: Clause[],
  isWhole: boolean,
  report: Report,
): void {
  // In `A = FD len` the value may be a constant that was never defined.
  const takesName = clauses.length > 0 && /^[A-Z]{2,} [a-z]/.test(right.text);
  const startsLikeAction = takesName || /^[A-Za-z]{2,} -?[\d.]/.test(right.text);
  if (takesName && arrow.text === '=' && left.text.endsWith(')')) {
    report.error(left, 'An action takes no parameters. Write a rule such as `A(x) -> F(x)`.');
  } else if (isWhole && startsLikeAction) {
    const message = `This is a rule, so ${quote(right.text)} is a run of symbols. An action is written with \`=\`.`;
    report.note(arrow, message, report.replace(arrow, '='));
  } else if (arrow.text === '=' && (startsLikeAction || clauses.length > 1)) {
    report.note(
      right,
      `This is read as a rule, because ${quote(right.text)} is not all commands such as \`FD 10\`.`,
    );
  }
}
