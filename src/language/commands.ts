// What the turtle does for a module. Only this file knows how symbols and arguments combine.

import type { Command, Module, Op, SymbolDefinition } from './system.ts';

/** The commands of a module. An argument that is a constant has become part of the amount. */
export function commandsOf(
  { symbol, args }: Pick<Module, 'symbol' | 'args'>,
  symbols: SymbolDefinition[],
): Command[] {
  const { commands, withArgument } = symbols[symbol];
  const [first] = args;
  if (!first || !withArgument) return commands;
  if (first.kind !== 'number') return [withArgument];
  const { byArgument, ...command } = withArgument;
  return [{ ...command, amount: command.amount * first.value }];
}

export function isStep({ op }: Command): boolean {
  return op === 'draw' || op === 'move';
}

/** About one of the turtle's own axes. These are the commands that jitter applies to. */
export function isTurn({ op }: Command): boolean {
  return op === 'turn' || op === 'pitch' || op === 'roll';
}

export function isSpot({ op }: Command): boolean {
  return op === 'sphere' || op === 'disc' || op === 'plate';
}

export function leavesMark(command: Command): boolean {
  return command.op === 'draw' || command.op === 'closePolygon' || isSpot(command);
}

/** How many more brackets, or polygons, some commands open than they close. */
export function balanceOf(commands: Command[], opens: Op = 'push', closes: Op = 'pop'): number {
  return commands.reduce((sum, { op }) => sum + Number(op === opens) - Number(op === closes), 0);
}
