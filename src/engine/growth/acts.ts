// What the turtle does for a word, taken apart so that each act can be done in part.

import type { Command, Expression, Module, SymbolDefinition, System, Tilt } from '../../language/system.ts';
import { isTurn } from '../../language/system-facts.ts';
import { constant, times, ZERO } from './amounts.ts';

/** One command, without its amount. Two acts of the same `kind` can blend into each other. */
export interface Act {
  kind: string;
  command: Command;
  amount: Expression;
  jitter: Expression;
  at: Module['at'];
}

/** Each way of tilting, as one of two ways and a sign. */
const TILTS: Record<Tilt, [way: Tilt, sign: number]> = {
  pitchDown: ['pitchDown', 1],
  pitchUp: ['pitchDown', -1],
  rollLeft: ['rollLeft', 1],
  rollRight: ['rollLeft', -1],
};
const LEFT: Command = { op: 'rotate', degrees: 0, heading: 'grid', flips: true };

type Part = [command: Command, amount: Expression];

/** Reads words of one system as acts. */
export class ActReader {
  private readonly addsAngles: boolean;

  constructor(private readonly system: System) {
    this.addsAngles = system.symbols.some(({ commands }) => commands.some(({ op }) => op === 'addAngle'));
  }

  /** The modules must spell out their `jitters`. */
  actsOf(word: Module[]): Act[] {
    return word.flatMap(({ symbol, args, jitters = [], at }) => {
      const definition = this.system.symbols[symbol];
      const parts =
        args.length > 0 && definition.withArgument
          ? [partWithArgument(definition, args[0])]
          : definition.commands.flatMap((command) => this.partsOf(command));
      let turns = 0;
      return parts.map(([command, amount]) => {
        const jitter = isTurn(command) && command.op !== 'rotateInWorld' ? jitters[turns++] : undefined;
        return { kind: JSON.stringify(command), command, amount, jitter: jitter ?? ZERO, at };
      });
    });
  }

  private partsOf(command: Command): Part[] {
    switch (command.op) {
      case 'step':
        return [[{ ...command, steps: 0 }, constant(command.steps)]];
      case 'turn':
        return this.usualTurn(LEFT, 'left', command.side === 'left' ? 1 : -1);
      case 'tilt': {
        const [way, sign] = TILTS[command.way];
        const tilt: Command = { op: 'tilt', way, degrees: 0 };
        if (command.degrees === null) return this.usualTurn(tilt, way, sign);
        return [[tilt, constant(sign * command.degrees)]];
      }
      case 'rotate':
      case 'rotateInWorld':
      case 'addAngle':
        return [[{ ...command, degrees: 0 }, constant(command.degrees)]];
      case 'scale':
      case 'scaleWidth':
        return [[{ ...command, factor: 0 }, constant(command.factor)]];
      case 'setWidth':
        return [[{ ...command, cssPx: 0 }, constant(command.cssPx)]];
      case 'setColor':
        return [[{ ...command, index: 0 }, constant(command.index)]];
      case 'spot':
        return [[{ ...command, diameter: 0 }, constant(command.diameter)]];
      default:
        return [[command, ZERO]];
    }
  }

  private usualTurn(command: Command, way: Tilt | 'left', sign: number): Part[] {
    const { leftDegrees, rightDegrees } = this.system.turtle;
    const turn: Part = [command, constant(sign > 0 ? leftDegrees : -rightDegrees)];
    return this.addsAngles ? [turn, [{ op: 'turnByAdded', way, share: 0 }, constant(sign)]] : [turn];
  }
}

function partWithArgument({ withArgument, commands }: SymbolDefinition, amount: Expression): Part {
  switch (withArgument) {
    case null:
    case 'draw':
    case 'move': {
      const [step] = commands.filter((command) => command.op === 'step');
      return [{ ...step, steps: 0 }, amount];
    }
    case 'left':
    case 'right':
      return [LEFT, times(amount, withArgument === 'left' ? 1 : -1)];
    case 'width':
      return [{ op: 'setWidth', cssPx: 0 }, amount];
    case 'color':
      return [{ op: 'setColor', index: 0 }, amount];
    case 'sphere':
    case 'disc':
    case 'plate':
      return [{ op: 'spot', name: withArgument, diameter: 0 }, amount];
    default: {
      const [way, sign] = TILTS[withArgument];
      return [{ op: 'tilt', way, degrees: 0 }, times(amount, sign)];
    }
  }
}
