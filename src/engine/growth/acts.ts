// What the turtle does for a word, as commands whose amounts are expressions, so that each can be done in part.

import { commandsOf, isTurn } from '../../language/commands.ts';
import type { Command, Expression, Module, Op, SymbolDefinition, System } from '../../language/system.ts';
import { constant, times, ZERO } from './amounts.ts';

/** Two acts of the same `kind` can blend into each other. The command's own amount is ignored. */
export interface Act {
  kind: string;
  command: Command;
  amount: Expression;
  jitter: Expression;
  at: Module['at'];
}

/** Of the commands that a message may name. */
const TEXTS: Partial<Record<Op, string>> = {
  push: '[',
  pop: ']',
  openPolygon: '{',
  closePolygon: '}',
  corner: '.',
};

/** The modules must spell out their `jitters`. */
export function actsOf(word: Module[], symbols: SymbolDefinition[]): Act[] {
  return word.flatMap((module) => {
    let turns = 0;
    return commandsOf(module, symbols).map(({ byArgument, ...command }) => ({
      kind: `${command.op} ${command.isFree} ${command.ignoresFlip} ${command.skipsCorner}`,
      command,
      amount: byArgument ? times(module.args[0], command.amount) : constant(command.amount),
      jitter: (isTurn(command) && module.jitters?.[turns++]) || ZERO,
      at: module.at,
    }));
  });
}

/** Gives each act a module, with a symbol that is added to the system's own. */
export class ActSpeller {
  readonly symbols: SymbolDefinition[];
  private readonly added = new Map<string, number>();

  constructor(private readonly system: System) {
    this.symbols = [...system.symbols];
  }

  spell(acts: Act[]): Module[] {
    return acts.map(({ command, amount, jitter, at }) => {
      const isConstant = amount.kind === 'number';
      const given: Command = isConstant
        ? { ...command, amount: amount.value }
        : { ...command, amount: 1, byArgument: true };
      const key = JSON.stringify(given);
      const meaning = isConstant
        ? { commands: [given], withArgument: null }
        : { commands: [], withArgument: given };
      const definition = { text: TEXTS[command.op] ?? '', ...meaning, ignored: false };
      const symbol = this.added.get(key) ?? this.symbols.push(definition) - 1;
      this.added.set(key, symbol);
      return {
        symbol,
        args: isConstant ? [] : [amount],
        jitters: isTurn(command) && this.system.turtle.jitterDegrees > 0 ? [jitter] : [],
        at,
      };
    });
  }
}
