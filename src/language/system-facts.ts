// Questions that the parser, the engine and the interfaces all ask of a system. Unused rules have no say in them.

import { balanceOf, commandsOf, isTurn, leavesMark } from './commands.ts';
import type { Expression, Module, Op, Pattern, Rule, SymbolDefinition, System } from './system.ts';

export type Grammar = Pick<System, 'symbols' | 'axiom' | 'rules'> &
  Partial<Pick<System, 'rewrite' | 'settingLines'>> & { turtle?: Partial<System['turtle']> };

export function usedRulesOf({ rules }: Grammar): Rule[] {
  return rules.filter(({ isUnused }) => !isUnused);
}

/** The first module that passes a test, in the axiom or in one of the rules. */
export function findModule(
  grammar: Grammar,
  test: (module: Module) => boolean,
  rules = usedRulesOf(grammar),
): Module | undefined {
  let found = grammar.axiom.find(test);
  for (const { successor } of rules) found ??= successor.find(test);
  return found;
}

/** A feature of a text, as a message names it. */
export function featureAt(name: string, line: number | undefined): string {
  return line === undefined ? name : `${name} on line ${line}`;
}

/** What makes the seed matter, if anything does. */
export function chanceFeatureOf(grammar: Grammar): string | null {
  const rule = usedRulesOf(grammar).find(choosesByChance);
  if (rule) return featureAt('the chance in the rule', rule.at.line);
  const module = findModule(grammar, (each) => isRandom(each, grammar));
  if (!module) return null;
  return module.args.some(holdsChance)
    ? featureAt('the number by chance', module.at.line)
    : featureAt('`jitter`', grammar.settingLines?.jitter);
}

export function isStochastic(grammar: Grammar): boolean {
  return chanceFeatureOf(grammar) !== null;
}

export function usesChance(rule: Rule, grammar: Grammar): boolean {
  return choosesByChance(rule) || rule.successor.some((module) => isRandom(module, grammar));
}

function choosesByChance({ weight, condition }: Rule): boolean {
  return weight !== null || (condition !== null && holdsChance(condition));
}

function isRandom(module: Module, grammar: Grammar): boolean {
  return module.args.some(holdsChance) || jitterCountOf(module, grammar) > 0;
}

function holdsChance(expression: Expression): boolean {
  return (
    expression.kind === 'chance' || (expression.kind === 'apply' && expression.operands.some(holdsChance))
  );
}

/** How many of a module's turns are off by chance. */
export function jitterCountOf(module: Pick<Module, 'symbol' | 'args'>, { symbols, turtle }: Grammar): number {
  return turtle?.jitterDegrees ? commandsOf(module, symbols).filter(isTurn).length : 0;
}

/** What makes a module's fate depend on its neighbours, if anything does. */
export function contextFeatureOf(grammar: Grammar): string | null {
  const { rewrite, symbols, settingLines } = grammar;
  const rules = usedRulesOf(grammar);
  if (rewrite === 'ordered') return featureAt('`rewrite: ordered`', settingLines?.rewrite);
  const rule = rules.find((each) => patternsOf(each).length > 1);
  if (rule)
    return featureAt(
      rule.predecessor.length > 1 ? 'the rule for a run of symbols' : 'the context',
      rule.at.line,
    );
  // No rewrite follows interpretation, so a cut that is made there never acts.
  const growing = rules.filter(({ section }) => section !== 'interpretation');
  const cut =
    symbols.some(({ cuts }) => cuts) && findModule(grammar, ({ symbol }) => !!symbols[symbol].cuts, growing);
  return cut ? featureAt('the cut `%`', cut.at.line) : null;
}

export function isContextFree(grammar: Grammar): boolean {
  return contextFeatureOf(grammar) === null;
}

export function canGrow(system: System): boolean {
  return system.depth !== 0 && usedRulesOf(system).some(({ section }) => section !== 'interpretation');
}

/** All of a rule's left side, in order. */
export function patternsOf({ before, predecessor, after }: Rule): Pattern[] {
  return [...before, ...predecessor, ...after];
}

export function canDraw({ commands }: SymbolDefinition): boolean {
  return commands.some(leavesMark);
}

/** Tells how many more brackets or polygons a word opens than it closes. */
export function balanceCounter(
  symbols: SymbolDefinition[],
  opens: Op,
  closes: Op,
): (word: { symbol: number }[]) => number {
  const changes = symbols.map(({ commands }) => balanceOf(commands, opens, closes));
  return (word) => word.reduce((sum, { symbol }) => sum + changes[symbol], 0);
}
