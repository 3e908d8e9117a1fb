// An axiom and rules that are given only in a sentence: "Start with F, and replace each F by F+F."

import type { Statement } from '../../core/statement.ts';
import { groupOf, type Piece } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { settingOf } from '../assumed.ts';
import { ARROW } from '../notation/arrows.ts';

const QUOTE = String.raw`["'\x60*]{0,2}`;
/** No small letter but `f` and `g`, so that no word of the sentence can pass for one. */
const WORD = String.raw`${QUOTE}([A-Z\dfg+\-[\]|&^/\\!]+)${QUOTE}(?=[.,;:)]?(?: |$)|\)[.,])(?! [-+[\]A-Z]+(?: |$))`;
const SYMBOL = String.raw`(?<![^\s(])${QUOTE}([A-Za-z\d])${QUOTE}`;
const RULES = [
  `${SYMBOL} ?(?:${ARROW}| (?:becomes|turns into|is (?:replaced|rewritten) (?:by|with|as|to))) ?${WORD}`,
  `(?:[Rr]eplac|[Rr]ewrit)\\w+ (?:each |every |all )?${SYMBOL} (?:by|with|as) ${WORD}`,
].map((pattern) => new RegExp(pattern, 'dgu'));
const AXIOM = new RegExp(
  `(?:[Aa]xiom|[Ii]nitiator|(?:[Ss]tart|[Bb]egin)(?:s|n?ing)? (?:with|from|string|symbol))(?: (?:is|of|the|an?|single|string|symbol|word|axiom))*:? ${WORD}`,
  'du',
);

/** Only what the lines of grammar lack altogether is looked for. */
export function grammarInSentences(prose: Piece[], written: Statement[], report: Report): Statement[] {
  const lines = prose.filter(({ text }) => text.length < 2000);
  const found: Statement[] = [];
  for (const line of settingOf(written, 'axiom') ? [] : lines) {
    const match = AXIOM.exec(line.text);
    if (!match || /^[\d+-]{2,}$/.test(match[1])) continue;
    const value = groupOf(line, match, 1);
    found.push({ kind: 'setting', whole: value, key: 'axiom', value });
    report.note(value, `The axiom ${quote(value.text)} is taken from this sentence.`);
    break;
  }
  const seen = new Set<string>();
  for (const line of written.some(({ kind }) => kind === 'rule') ? [] : lines) {
    for (const match of RULES.flatMap((pattern) => [...line.text.matchAll(pattern)])) {
      const [whole, predecessor, successor] = [0, 1, 2].map((group) => groupOf(line, match, group));
      if (seen.has(predecessor.text)) continue;
      seen.add(predecessor.text);
      found.push({
        kind: 'rule',
        whole,
        before: null,
        predecessor,
        after: null,
        condition: null,
        successor,
        weight: null,
      });
      report.note(
        whole,
        `The rule ${quote(`${predecessor.text} -> ${successor.text}`)} is taken from this sentence.`,
      );
    }
  }
  return found;
}
