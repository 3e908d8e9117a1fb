// Questions that the parser, the engine and the interfaces all ask of a system.

import type { Command, Expression, Module, Pattern, Rule, SymbolDefinition, System } from './system.ts';

export type Grammar = Pick<System, 'symbols' | 'axiom' | 'rules'> &
  Partial<Pick<System, 'rewrite'>> & { turtle?: Partial<System['turtle']> };

/** Whether the seed matters. */
export function isStochastic(grammar: Grammar): boolean {
  return writesChance(grammar.axiom, grammar) || grammar.rules.some((rule) => usesChance(rule, grammar));
}

export function usesChance({ weight, condition, successor }: Rule, grammar: Grammar): boolean {
  return (
    weight !== null || (condition !== null && holdsChance(condition)) || writesChance(successor, grammar)
  );
}

function writesChance(word: Module[], { symbols, turtle }: Grammar): boolean {
  return word.some(
    (module) => module.args.some(holdsChance) || (!!turtle?.jitterDegrees && turnsOf(module, symbols) > 0),
  );
}

function holdsChance(expression: Expression): boolean {
  return (
    expression.kind === 'chance' || (expression.kind === 'apply' && expression.operands.some(holdsChance))
  );
}

/** How many times the turtle turns at a module. */
export function turnsOf({ symbol, args }: Module, symbols: SymbolDefinition[]): number {
  const { commands, withArgument } = symbols[symbol];
  if (args.length > 0 && withArgument) return Number(/^(?:left|right|pitch|roll)/.test(withArgument));
  return commands.filter(isTurn).length;
}

export function isTurn({ op }: Command): boolean {
  return op === 'turn' || op === 'rotate' || op === 'tilt' || op === 'rotateInWorld';
}

/** False when a module's fate depends on its neighbours, or on more than its one rule at each depth. */
export function isContextFree({ rules, rewrite, symbols }: Grammar): boolean {
  const isPlain = (rule: Rule): boolean => patternsOf(rule).length === 1 && !rule.section;
  return rewrite !== 'ordered' && rules.every(isPlain) && !symbols.some(({ cuts }) => cuts);
}

export function canGrow({ rules, depth }: System): boolean {
  return depth !== 0 && rules.some(({ section }) => !section);
}

/** All of a rule's left side, in order. */
export function patternsOf({ before, predecessor, after }: Rule): Pattern[] {
  return [...before, ...predecessor, ...after];
}

export function isDrawingStep(command: Command): boolean {
  return command.op === 'step' && command.draws;
}

export function leavesMark(command: Command): boolean {
  return isDrawingStep(command) || command.op === 'spot' || command.op === 'closePolygon';
}

export function canDraw({ commands }: SymbolDefinition): boolean {
  return commands.some(leavesMark);
}

/** Tells how many more brackets or polygons a word opens than it closes. */
export function balanceCounter(
  symbols: SymbolDefinition[],
  opens: Command['op'],
  closes: Command['op'],
): (word: { symbol: number }[]) => number {
  const changes = symbols.map(({ commands }) =>
    commands.reduce((sum, { op }) => sum + Number(op === opens) - Number(op === closes), 0),
  );
  return (word) => word.reduce((sum, { symbol }) => sum + changes[symbol], 0);
}
