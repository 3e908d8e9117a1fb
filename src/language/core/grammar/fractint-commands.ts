import type { Command } from '../../system.ts';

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

export function fractintCommands(symbol: string, angleDegrees: number): Command[] {
  const argument = fractintArgument(symbol);
  const color = Math.trunc(argument) % COLOR_COUNT;
  switch (symbol[0]) {
    case 'F':
    case 'G':
      return [{ op: 'step', steps: 1, draws: symbol === 'F', heading: 'grid' }];
    case 'D':
    case 'M':
      return [{ op: 'step', steps: 1, draws: symbol === 'D', heading: 'free' }];
    case '+':
      return [{ op: 'turn', side: 'left' }];
    case '-':
      return [{ op: 'turn', side: 'right' }];
    case '\\':
      return [{ op: 'rotate', degrees: argument, heading: 'free', flips: true }];
    case '/':
      return [{ op: 'rotate', degrees: 0 - argument, heading: 'free', flips: true }];
    case '|':
      return [{ op: 'rotate', degrees: turnRoundDegrees(angleDegrees), heading: 'grid', flips: false }];
    case '!':
      return [{ op: 'flip' }];
    case '@':
      return [{ op: 'scale', factor: argument }];
    case 'C':
      return [{ op: 'setColor', index: color }];
    case '<':
      return [{ op: 'shiftColor', by: color, insteadOfZero: 1 }];
    case '>':
      return [{ op: 'shiftColor', by: 0 - color, insteadOfZero: COLOR_COUNT - 1 }];
    case '[':
      return [{ op: 'push' }];
    case ']':
      return [{ op: 'pop' }];
    default:
      return [];
  }
}
