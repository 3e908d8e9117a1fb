// What the part of a program that draws does at each letter.

import type { Statement } from '../../core/statement.ts';
import { emptyAt, type Piece } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { assumedSetting, USUAL_PENS } from '../assumed.ts';
import { symbolUsageOf } from '../symbol-usage.ts';

/** A test of the symbol, and the code that it guards. */
const BRANCH =
  /((?:(?:===? ?|case |in )[([]?(?:["']\w{1,9}["'],? ?)+[\])]?:?(?:\s{0,20}(?:\|\||or) \w+ ?|\s{0,20}(?=case ))?)+)((?:(?!elif|else|case |break|if ?\(?\w+ ?(?:==|in))[\s\S]){0,200})/g;
const DRAWS = /\bline(?:To)?\(|\.(?:forward|fd)\(|^\W*(?:forward|fd)\(/;
const LIFTS_PEN = /\b(?:penup|pu|up)\(/;
const MOVES = /(?:forward|fd|translate|moveTo)\(/;

export function pensIn(code: Piece, statements: Statement[], report: Report): Statement[] {
  const { symbols } = symbolUsageOf(statements);
  const pens = new Map<string, 'draw' | 'move'>();
  for (const [, test, body] of code.text.matchAll(BRANCH)) {
    for (const letter of test.match(/(?<=["'])\w+(?=["'])/g)?.join('') ?? '') {
      if (DRAWS.test(body) && !LIFTS_PEN.test(body)) pens.set(letter, 'draw');
      else if (MOVES.test(body) && !pens.has(letter)) pens.set(letter, 'move');
    }
  }
  return USUAL_PENS.flatMap(([pen, usual]) => {
    const list = [...pens.keys()]
      .filter((letter) => pens.get(letter) === pen && symbols.has(letter) && !usual.test(letter))
      .join(' ');
    if (!list) return [];
    report.note(
      emptyAt(0),
      `The code makes ${quote(list)} ${pen === 'draw' ? 'draw' : 'move without a line'}.`,
    );
    return assumedSetting(code.text.length, pen, list);
  });
}
