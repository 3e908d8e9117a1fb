// Rules that can never apply, and modules that just miss theirs.

import type { Module, Pattern, Rule, Section, SymbolDefinition } from '../../system.ts';
import { patternsOf } from '../../system-facts.ts';
import { quote, type Report } from '../../text/report.ts';
import type { ReadRule } from './rules.ts';
import { kindOf, type Use, type Words } from './words.ts';

const parameters = (count: number): string => `${count || 'no'} parameter${count === 1 ? '' : 's'}`;

/** Flags the rules that the axiom never leads to, and returns the uses that it does. Conditions are taken to hold. */
export function findUsedRules(
  axiom: Module[],
  rules: Rule[],
  sectionDepths: Record<Section, number>,
  words: Words,
): Use[] {
  const reached = new Set<number>();
  const reach = (word: Module[]): void => {
    for (const { symbol, args } of word) reached.add(kindOf(symbol, args.length));
  };
  reach(axiom);
  const used = new Set<Rule>();
  // What interpretation makes is not rewritten by the other rules, so it comes second.
  for (const isInterpretation of [false, true]) {
    const waiting = new Map<number, { missing: number; rule: Rule }[]>();
    for (const rule of rules) {
      const { section } = rule;
      if ((section === 'interpretation') !== isInterpretation || (section && sectionDepths[section] === 0))
        continue;
      const kinds = new Set(patternsOf(rule).map(({ symbol, arity }) => kindOf(symbol, arity)));
      const waiter = { missing: kinds.size, rule };
      for (const kind of kinds) if (!waiting.get(kind)?.push(waiter)) waiting.set(kind, [waiter]);
    }
    // A set's iterator goes on to what is added meanwhile.
    for (const kind of reached) {
      for (const waiter of waiting.get(kind) ?? []) {
        if (--waiter.missing > 0) continue;
        used.add(waiter.rule);
        reach(waiter.rule.successor);
      }
    }
  }
  for (const rule of rules) if (!used.has(rule)) rule.isUnused = true;
  return words.firstUses().filter(({ symbol, arity }) => reached.has(kindOf(symbol, arity)));
}

function whyAbsent(pattern: Pattern, arities: Map<string, number>, words: Words): string {
  const text = words.symbols[pattern.symbol];
  const arity = arities.get(text);
  if (arity !== undefined) {
    return `it expects ${quote(text)} with ${parameters(pattern.arity)}, and the words give it ${arity || 'none'}`;
  }
  const cause = `${words.isProduced(pattern) ? 'the axiom never leads to' : 'no word holds'} ${quote(text)}`;
  const otherCase = [text.toLowerCase(), text.toUpperCase()].find((other) => arities.has(other));
  return otherCase ? `${cause}, and ${quote(otherCase)} is a different symbol` : cause;
}

/** A symbol that does nothing is there only to be rewritten, so one that fits none of its rules is a slip. */
function noteDeadEnds(uses: Use[], usedRules: ReadRule[], symbols: SymbolDefinition[], report: Report): void {
  const patterns = usedRules.flatMap(({ rule }) => patternsOf(rule));
  const awaited = new Set(patterns.map(({ symbol, arity }) => kindOf(symbol, arity)));
  const rewritten = new Map(
    usedRules.flatMap(({ rule }) => rule.predecessor.map((p) => [p.symbol, p.arity])),
  );
  for (const { symbol, arity, piece } of uses) {
    const expected = rewritten.get(symbol);
    if (expected === undefined || awaited.has(kindOf(symbol, arity)) || symbols[symbol].commands.length > 0)
      continue;
    const advice = expected === 0 && arity === 1 ? ' A weight goes after a colon, as in `: 0.5`.' : '';
    report.note(
      piece,
      `${quote(piece.text)} has ${parameters(arity)} here and its rule takes ${expected || 'none'}, so it grows no further.${advice}`,
    );
  }
}

export function noteIdleRules(
  uses: Use[],
  rules: ReadRule[],
  words: Words,
  symbols: SymbolDefinition[],
  report: Report,
): void {
  const reached = new Set(uses.map(({ symbol, arity }) => kindOf(symbol, arity)));
  const isReached = ({ symbol, arity }: Pattern): boolean => reached.has(kindOf(symbol, arity));
  const arities = new Map(uses.map(({ symbol, arity }) => [words.symbols[symbol], arity]));
  const usedRules: ReadRule[] = [];
  for (const read of rules) {
    const absent = read.rule.predecessor.find((pattern) => !isReached(pattern));
    if (absent)
      report.note(read.parts.predecessor, `This rule is never used: ${whyAbsent(absent, arities, words)}.`);
    else usedRules.push(read);
  }
  noteDeadEnds(uses, usedRules, symbols, report);
}
