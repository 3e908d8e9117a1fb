import type { Command, Op, SymbolDefinition } from '../../system.ts';
import { type Angles, usualTurn } from './angles.ts';
import { fractintCommands } from './fractint-commands.ts';

export const TABLE_NAMES = ['standard', 'applet', 'fractint', 'cpfg'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

export type Meaning = Pick<SymbolDefinition, 'commands' | 'withArgument' | 'cuts'>;

export interface TableOptions {
  name: TableName;
  /** The length of a plain step, in units of `step`. */
  steps: number;
  factor: number;
  /** Paul Bourke's pages scale the step with `>` and `<`, and give this setting when they do. */
  lengthFactor: number | undefined;
  angles: Angles;
  /** Symbols of several characters, longest first. */
  names: string[];
}

export const SPOTS: Record<string, Op> = { '@O': 'sphere', '@o': 'disc', '@c': 'plate' };

const BOURKE_OR_APPLET =
  'To scale the step as on Paul Bourke’s pages, add `length factor: 1.4`; to change the angle, `commands: applet`';

/** Symbols that do nothing in the standard table but are commands in other tools, with how to get their effect. */
export const FOREIGN_COMMANDS = new Map([
  ['>', BOURKE_OR_APPLET],
  ['<', BOURKE_OR_APPLET],
  ['"', 'To scale the step as in Houdini, add an action such as `" = SCALE 0.5`'],
  ['~', 'For a random turn as in Houdini, write `+(random(-30, 30))`. Charnia has no surfaces as ABOP does'],
  ['@', 'To scale the step, add an action such as `@ = SCALE 0.7`, or `commands: fractint`'],
]);

const THINNER = 0.7;

const NOTHING: Meaning = { commands: [], withArgument: null };

function meaning(op: Op, amount = 0, opWithArgument?: Op): Meaning {
  const withArgument: Command | null = opWithArgument
    ? { op: opWithArgument, amount: 1, byArgument: true }
    : null;
  return { commands: [{ op, amount }], withArgument };
}

/** `G` and `g` record no corner of a polygon. */
export function stepping(draws: boolean, steps: number, symbol = ''): Meaning {
  const step: Command = {
    op: draws ? 'draw' : 'move',
    amount: steps,
    ...(/^g$/i.test(symbol) && { skipsCorner: true }),
  };
  return { commands: [step], withArgument: { ...step, amount: 1, byArgument: true } };
}

/** A look-up of what each symbol does when the text gives it no action of its own. */
export function commandTable(options: TableOptions): (symbol: string) => Meaning {
  const { name, steps, factor, lengthFactor, angles } = options;
  if (name === 'fractint') return (symbol) => ({ ...NOTHING, commands: fractintCommands(symbol, angles) });
  const turning = (op: Op, sign: 1 | -1): Meaning => ({
    commands: [usualTurn(op, sign, angles)],
    withArgument: { op, amount: sign, byArgument: true },
  });
  const table: Record<string, Meaning> = {
    F: stepping(true, steps),
    '+': turning('turn', 1),
    '-': turning('turn', -1),
    '[': meaning('push'),
    ']': meaning('pop'),
    ...(name === 'applet'
      ? {
          E: stepping(false, steps),
          '>': meaning('addAngle', 1),
          '<': meaning('addAngle', -1),
          '}': meaning('scale', factor),
          '{': meaning('scale', 1 / factor),
          C: meaning('shiftColor', 1),
          D: meaning('shiftColor', -1),
        }
      : {
          G: stepping(true, steps, 'G'),
          f: stepping(false, steps),
          g: stepping(false, steps, 'g'),
          '|': { ...NOTHING, commands: [{ op: 'turn', amount: 180, ignoresFlip: true }] },
          '&': turning('pitch', 1),
          '^': turning('pitch', -1),
          '\\': turning('roll', 1),
          '/': turning('roll', -1),
          "'": meaning('shiftColor', 1, 'setColor'),
          '!': meaning('scaleWidth', THINNER, 'setWidth'),
          $: meaning('level'),
          '{': meaning('openPolygon'),
          '}': meaning('closePolygon'),
          '.': meaning('corner'),
          '%': { ...NOTHING, cuts: true },
          ...Object.fromEntries(
            Object.entries(SPOTS).map(([symbol, op]) => [symbol, meaning(op, steps, op)]),
          ),
        }),
  };
  if (name === 'cpfg') {
    table[';'] = table["'"];
    table[','] = meaning('shiftColor', -1, 'setColor');
    table['#'] = meaning('scaleWidth', 1 / THINNER, 'setWidth');
  }
  if (lengthFactor !== undefined) {
    table['>'] = meaning('scale', lengthFactor);
    table['<'] = meaning('scale', 1 / lengthFactor);
  }
  return (symbol) => (Object.hasOwn(table, symbol) ? table[symbol] : NOTHING);
}
