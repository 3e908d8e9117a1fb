// Questions that the parser, the engine and the interfaces all ask of a system.

import type { Command, Pattern, Rule, SymbolDefinition, System } from './system.ts';

export function isStochastic({ rules }: Pick<System, 'rules'>): boolean {
  return rules.some(({ weight }) => weight !== null);
}

/** All of a rule's left side, in order. */
export function patternsOf({ before, predecessor, after }: Rule): Pattern[] {
  return [...before, ...predecessor, ...after];
}

export function isDrawingStep(command: Command): boolean {
  return command.op === 'step' && command.draws;
}

export function canDraw({ commands }: SymbolDefinition): boolean {
  return commands.some(isDrawingStep);
}
