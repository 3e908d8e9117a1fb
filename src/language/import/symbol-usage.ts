import type { Statement } from '../core/statement.ts';
import { hideParenthesised, type Piece } from '../text/piece.ts';

export interface SymbolUsage {
  /** The axiom and every successor, with what is in parentheses masked. */
  words: Piece[];
  /** The characters in those. */
  symbols: Set<string>;
  /** The characters that `draw`, `move` or an action gives a meaning. */
  defined: Set<string>;
  rewritten: Set<string>;
}

export function symbolUsageOf(statements: Statement[]): SymbolUsage {
  const usage: SymbolUsage = { words: [], symbols: new Set(), defined: new Set(), rewritten: new Set() };
  for (const each of statements) {
    const isAxiom = each.kind === 'setting' && each.key === 'axiom';
    const word = each.kind === 'rule' ? each.successor : isAxiom && each.value;
    if (word) usage.words.push({ ...word, text: hideParenthesised(word.text) });
    if (each.kind === 'rule') usage.rewritten.add(each.predecessor.text.replace(/\(.*/, ''));
    else if (each.kind === 'action') usage.defined.add(each.symbol.text);
    else if (each.kind === 'setting' && /^(?:draw|move)$/.test(each.key))
      for (const symbol of each.value.text) usage.defined.add(symbol);
  }
  for (const { text } of usage.words) for (const symbol of text) usage.symbols.add(symbol);
  return usage;
}
