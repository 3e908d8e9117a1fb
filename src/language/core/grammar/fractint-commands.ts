import type { Command } from '../../system.ts';
import { type Angles, usualTurn } from './angles.ts';

export const FRACTINT_START_COLOR = 15;
const COLOR_COUNT = 256;

/** One symbol of a word. A command owns its argument, so that no rule can rewrite it. */
export const FRACTINT_SYMBOL = /[@/\\Cc<>](?: *[IQiq]){0,2}(?: *[\d.])*|\S/gu;

/** Fractint knows no case, and no letters beyond ASCII. */
export function foldCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Q takes the square root and I the reciprocal; no digits, or zero, give 0 whatever the prefix. */
export function fractintArgument(symbol: string): number {
  const value = Number.parseFloat(symbol.slice(1).replace(/[IQ]/g, ''));
  if (!value) return 0;
  const rooted = symbol.includes('Q') ? Math.sqrt(value) : value;
  return symbol.includes('I') ? 1 / rooted : rooted;
}

/** `|` turns by whole units, so with an odd number of them in a circle it falls short of 180°. */
function turnRoundDegrees(angleDegrees: number): number {
  const units = Math.round(360 / angleDegrees);
  const isOddDivision = units % 2 === 1 && Math.abs(units * angleDegrees - 360) < 0.01;
  return isOddDivision ? -Math.floor(units / 2) * angleDegrees : -180;
}

export function fractintCommands(symbol: string, angles: Angles): Command[] {
  const argument = fractintArgument(symbol);
  const color = Math.trunc(argument) % COLOR_COUNT;
  switch (symbol[0]) {
    case 'F':
    case 'G':
      return [{ op: symbol === 'F' ? 'draw' : 'move', amount: 1 }];
    case 'D':
    case 'M':
      return [{ op: symbol === 'D' ? 'draw' : 'move', amount: 1, isFree: true }];
    case '+':
      return [usualTurn('turn', 1, angles)];
    case '-':
      return [usualTurn('turn', -1, angles)];
    case '\\':
      return [{ op: 'turn', amount: argument, isFree: true }];
    case '/':
      return [{ op: 'turn', amount: 0 - argument, isFree: true }];
    case '|':
      return [{ op: 'turn', amount: turnRoundDegrees(angles.angleDegrees), ignoresFlip: true }];
    case '!':
      return [{ op: 'flip', amount: 0 }];
    case '@':
      return [{ op: 'scale', amount: argument }];
    case 'C':
      return [{ op: 'setColor', amount: color }];
    case '<':
      return [{ op: 'shiftColor', amount: color, insteadOfZero: 1 }];
    case '>':
      return [{ op: 'shiftColor', amount: 0 - color, insteadOfZero: COLOR_COUNT - 1 }];
    case '[':
      return [{ op: 'push', amount: 0 }];
    case ']':
      return [{ op: 'pop', amount: 0 }];
    default:
      return [];
  }
}
