// Angles as fractions of a turn. A subtree's net turn is repeated by every copy of it, so it has to be exact.

import { isTurn } from '../language/commands.ts';
import type { Expression } from '../language/system.ts';
import { gcd } from './gcd.ts';
import type { Sites } from './rewrite/sites.ts';
import { traitsOf } from './traits.ts';

const THOUSANDTHS_OF_DEGREE = 360_000;

/** The denominator of the fraction that `turns` stands for, or 1 if it is no simple fraction. */
export function denominatorOf(turns: number): number {
  let [previous, denominator] = [0, 1];
  for (let rest = turns % 1; denominator < 1e7; ) {
    const numerator = turns * denominator;
    if (Math.abs(numerator - Math.round(numerator)) <= numerator * 2 ** -50) return denominator;
    rest = 1 / rest;
    [previous, denominator] = [denominator, Math.floor(rest) * denominator + previous];
    rest %= 1;
  }
  return 1;
}

/** Into how many parts to cut a turn, so that as many of some angles as `most` allows are whole numbers of them. */
export function commonDenominatorOf(anglesInDegrees: Iterable<number>, most: number): number {
  let parts = THOUSANDTHS_OF_DEGREE;
  for (const degrees of anglesInDegrees) {
    const denominator = denominatorOf(Math.abs(degrees % 360) / 360);
    const multiple = (parts / gcd(parts, denominator)) * denominator;
    if (multiple <= most) parts = multiple;
  }
  return parts;
}

/** The angles that a system turns by, those most certain to occur first. */
export function turnAnglesOf({ system, modules }: Sites): Set<number> {
  const { leftDegrees, rightDegrees, headingDegrees } = system.turtle;
  const turns = traitsOf(system).commands.filter((command) => isTurn(command) || command.op === 'addAngle');
  const angles = new Set([leftDegrees, rightDegrees, headingDegrees, ...turns.map(({ amount }) => amount)]);
  // A computed angle is made of the numbers in arguments: handed down as they are, or dividing a whole angle.
  const addNumbers = (expression: Expression): void => {
    if ('operands' in expression) expression.operands.forEach(addNumbers);
    if (expression.kind !== 'number') return;
    const { value } = expression;
    angles.add(Number.isInteger(value) && value > 0 && value <= 360 ? 360 / value : value);
  };
  if (turns.some(({ byArgument }) => byArgument)) for (const { args } of modules) args.forEach(addNumbers);
  return angles;
}
