// Arithmetic on expressions. A multiple of one parameter stays a plain product, so that it can still serve as a scale.

import { OPERATORS, type Operator } from '../../language/operators.ts';
import type { Expression } from '../../language/system.ts';

export const constant = (value: number): Expression => ({ kind: 'number', value });
export const parameter = (index: number): Expression => ({ kind: 'parameter', index });
export const ZERO = constant(0);

export const ONE = constant(1);

/** Constants are folded, unless that would hide a fault from the rule that has to report it. */
export function apply(operator: Operator, ...operands: [Expression] | [Expression, Expression]): Expression {
  const [a, b = a] = operands;
  const value =
    a.kind === 'number' && b.kind === 'number' ? OPERATORS[operator](a.value, b.value) : Number.NaN;
  return Number.isFinite(value) ? constant(value) : { kind: 'apply', operator, operands };
}

/** A condition that holds where both do. The first guards the second. */
export function both(a: Expression, b: Expression): Expression {
  if (a.kind === 'number') return a.value === 0 ? ZERO : b;
  return b.kind !== 'number' ? apply('&&', a, b) : b.value === 0 ? ZERO : a;
}

/** A number times the rest, which is null for a constant. */
function factored(amount: Expression): [factor: number, rest: Expression | null] {
  if (amount.kind === 'number') return [amount.value, null];
  if (amount.kind !== 'apply') return [1, amount];
  const [[a, restOfA], [b, restOfB] = [1, null]] = amount.operands.map(factored);
  if (amount.operator === '*' && !(restOfA && restOfB)) return [a * b, restOfA ?? restOfB];
  return amount.operator === '/' && !restOfB ? [a / b, restOfA] : [1, amount];
}

function isSame(a: Expression | null, b: Expression | null): boolean {
  return a === b || (a?.kind === 'parameter' && b?.kind === 'parameter' && a.index === b.index);
}

function product(factor: number, rest: Expression | null): Expression {
  if (!rest || factor === 0) return constant(factor);
  return factor === 1 ? rest : apply('*', constant(factor), rest);
}

export function times(amount: Expression, by: number): Expression {
  const [factor, rest] = factored(amount);
  return product(factor * by, rest);
}

/** Goes from `from` to `to` as the share goes from 0 to 1. */
export function mix(from: Expression, to: Expression, share: number): Expression {
  const [[a, restOfA], [b, restOfB]] = [factored(from), factored(to)];
  if (a === 0 || b === 0 || isSame(restOfA, restOfB))
    return product(a + (b - a) * share, a === 0 ? restOfB : restOfA);
  return apply('+', product(a * (1 - share), restOfA), product(b * share, restOfB));
}

/** Shares that add up to 1: in proportion to the amounts where that is known beforehand, and otherwise equal. */
export function proportions(amounts: Expression[]): number[] {
  const parts = amounts.map(factored);
  const total = parts.reduce((sum, [factor]) => sum + Math.abs(factor), 0);
  const isKnown = total > 0 && parts.every(([, rest]) => isSame(rest, parts[0][1]));
  return parts.map(([factor]) => (isKnown ? Math.abs(factor) / total : 1 / parts.length));
}
