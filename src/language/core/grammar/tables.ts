import type { Command, SpotName, SymbolDefinition, Tilt } from '../../system.ts';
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
  angleDegrees: number;
  /** Symbols of several characters, longest first. */
  names: string[];
}

export const SPOTS: Record<string, SpotName> = { '@O': 'sphere', '@o': 'disc', '@c': 'plate' };
const TILTS: Record<string, Tilt> = { '&': 'pitchDown', '^': 'pitchUp', '\\': 'rollLeft', '/': 'rollRight' };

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

function meaning(command: Command | null, withArgument: Meaning['withArgument'] = null): Meaning {
  return { commands: command ? [command] : [], withArgument };
}

/** `G` and `g` record no corner of a polygon. */
export function stepping(draws: boolean, steps: number, symbol = ''): Meaning {
  const corner = /^g$/i.test(symbol) && { skipsCorner: true as const };
  return meaning({ op: 'step', steps, draws, heading: 'grid', ...corner }, draws ? 'draw' : 'move');
}

function shiftColor(by: number): Command {
  return { op: 'shiftColor', by, insteadOfZero: 0 };
}

/** A look-up of what each symbol does when the text gives it no action of its own. */
export function commandTable(options: TableOptions): (symbol: string) => Meaning {
  const { name, steps, factor, lengthFactor } = options;
  if (name === 'fractint') {
    return (symbol) => ({ commands: fractintCommands(symbol, options.angleDegrees), withArgument: null });
  }
  const own: Record<string, Meaning> =
    name === 'applet'
      ? {
          E: stepping(false, steps),
          '>': meaning({ op: 'addAngle', degrees: 1 }),
          '<': meaning({ op: 'addAngle', degrees: -1 }),
          '}': meaning({ op: 'scale', factor }),
          '{': meaning({ op: 'scale', factor: 1 / factor }),
          C: meaning(shiftColor(1)),
          D: meaning(shiftColor(-1)),
        }
      : {
          G: stepping(true, steps, 'G'),
          f: stepping(false, steps),
          g: stepping(false, steps, 'g'),
          '|': meaning({ op: 'rotate', degrees: 180, heading: 'grid', flips: false }),
          "'": meaning(shiftColor(1), 'color'),
          '!': meaning({ op: 'scaleWidth', factor: THINNER }, 'width'),
          $: meaning({ op: 'level' }),
          '{': meaning({ op: 'openPolygon' }),
          '}': meaning({ op: 'closePolygon' }),
          '.': meaning({ op: 'corner' }),
          '%': { ...meaning(null), cuts: true },
        };
  if (name === 'cpfg') {
    own[';'] = own["'"];
    own[','] = meaning(shiftColor(-1), 'color');
    own['#'] = meaning({ op: 'scaleWidth', factor: 1 / THINNER }, 'width');
  }
  if (name !== 'applet') {
    for (const [symbol, way] of Object.entries(TILTS))
      own[symbol] = meaning({ op: 'tilt', way, degrees: null }, way);
    for (const [symbol, spot] of Object.entries(SPOTS))
      own[symbol] = meaning({ op: 'spot', name: spot, diameter: steps }, spot);
  }
  if (lengthFactor !== undefined) {
    own['>'] = meaning({ op: 'scale', factor: lengthFactor });
    own['<'] = meaning({ op: 'scale', factor: 1 / lengthFactor });
  }
  const table: Record<string, Meaning> = {
    F: stepping(true, steps),
    '+': meaning({ op: 'turn', side: 'left' }, 'left'),
    '-': meaning({ op: 'turn', side: 'right' }, 'right'),
    '[': meaning({ op: 'push' }),
    ']': meaning({ op: 'pop' }),
    ...own,
  };
  return (symbol) => (Object.hasOwn(table, symbol) ? table[symbol] : meaning(null));
}
