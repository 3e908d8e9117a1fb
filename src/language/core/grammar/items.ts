// Cuts a word into symbols and their arguments. A word may have a million, so each is handed on and not kept.

import { LIMITS } from '../../../limits.ts';
import {
  emptyAt,
  endOf,
  hideParenthesised,
  type Piece,
  slice,
  splitAtCommas,
  trimmed,
} from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';

/** `whole` is the symbol with its parentheses, if it has any. */
export type ItemVisitor = (symbol: Piece, whole: Piece, args: readonly Piece[]) => void;

export const NO_ARGUMENTS: readonly never[] = [];

/** With `hasParameters` off, parentheses are symbols like any other. `names` come longest first. Throws a fault. */
export function visitItems(
  word: Piece,
  hasParameters: boolean,
  names: string[],
  report: Report,
  visit: ItemVisitor,
): void {
  const top = hasParameters ? hideParenthesised(word.text) : word.text;
  for (let at = skipSpaces(top, 0); at < top.length; ) {
    const start = at;
    const name = names.length > 0 ? names.find((each) => top.startsWith(each, start)) : undefined;
    const symbol = slice(
      word,
      start,
      start + (name?.length ?? ((top.codePointAt(start) ?? 0) > 0xffff ? 2 : 1)),
    );
    if (hasParameters && (top[at] === '(' || top[at] === ')')) throw strayParenthesis(word, top, at, report);
    at = skipSpaces(top, start + symbol.text.length);
    const close = hasParameters && top[at] === '(' ? closerOf(top, at) : -1;
    if (close < 0) {
      visit(symbol, symbol, NO_ARGUMENTS);
      continue;
    }
    const inside = trimmed(word, at + 1, close);
    const args = inside.text ? splitAtCommas(inside) : NO_ARGUMENTS;
    if (args.length > LIMITS.parameters) {
      const message = `A symbol can have at most ${LIMITS.parameters} parameters.`;
      throw report.fault(slice(word, at, close + 1), message);
    }
    visit(symbol, slice(word, start, close + 1), args);
    at = skipSpaces(top, close + 1);
  }
}

/** The tidied text has no white space but these and line ends. */
function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= 32) at++;
  return at;
}

function closerOf(top: string, open: number): number {
  let at = open + 1;
  while (top[at] === '_') at++;
  return top[at] === ')' ? at : -1;
}

function strayParenthesis(word: Piece, top: string, at: number, report: Report): Error {
  const close = top[at] === '(' ? closerOf(top, at) : -1;
  const piece = slice(word, at, Math.max(at, close) + 1);
  if (piece.text === ')')
    return report.fault(piece, 'This `)` closes nothing.', report.replace(piece, '', 'Remove it'));
  if (piece.text === '(')
    return report.fault(
      piece,
      'This `(` is never closed.',
      report.replace(emptyAt(endOf(word)), ')', 'Add `)`'),
    );
  const message = `${quote(piece.text)} follows no symbol. Parentheses hold parameters, as in \`F(2)\`; a branch is \`[F]\`.`;
  return report.fault(piece, message);
}
