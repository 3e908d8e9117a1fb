import { OPERATORS, type Operator } from '../../language/operators.ts';
import type { Expression } from '../../language/system.ts';

/** All the doubles from `low` to `high`. With NaN for both, it may be anything. */
export interface Interval {
  low: number;
  high: number;
}

const UNKNOWN: Interval = { low: Number.NaN, high: Number.NaN };

/** The library's functions are not rounded correctly, so their results may be out of order by this share. */
const LIBRARY_ERROR = 2 ** -50;

export function intervalAround(value: number, share: number): Interval {
  const reach = Math.abs(value) * share;
  return { low: value - reach, high: value + reach };
}

export function isPoint({ low, high }: Interval): boolean {
  return low === high;
}

export function isWithin(inner: Interval, outer: Interval): boolean {
  return inner.low >= outer.low && inner.high <= outer.high;
}

/** Holds every double that an expression can come to, rounding and all, for parameters in these intervals. */
export function intervalOf(expression: Expression, parameters: Interval[]): Interval {
  if (expression.kind === 'number') return { low: expression.value, high: expression.value };
  if (expression.kind === 'parameter') return parameters[expression.index] ?? UNKNOWN;
  if (expression.kind === 'chance') return UNKNOWN;
  const { operator, operands } = expression;
  const a = intervalOf(operands[0], parameters);
  const interval = apply(operator, a, operands[1] ? intervalOf(operands[1], parameters) : a);
  return Number.isFinite(interval.high - interval.low) ? interval : UNKNOWN;
}

/** Rounding keeps order, so where an operator rises or falls with each operand, its extremes are at corners. */
function apply(operator: Operator, a: Interval, b: Interval): Interval {
  const corners = atCorners(OPERATORS[operator], a, b);
  if (isPoint(a) && isPoint(b)) return corners;
  // At zero most operators turn round or blow up.
  if (!keepsSign(a) || !keepsSign(b)) return UNKNOWN;
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '&&':
    case '||':
    case 'not':
    case 'negate':
    case 'sqrt':
    case 'abs':
    case 'floor':
    case 'ceil':
    case 'min':
    case 'max':
      return corners;
    case '==':
    case '!=':
      return a.high < b.low || b.high < a.low ? corners : UNKNOWN;
    case '^':
    case 'exp':
    case 'log':
      return operator !== '^' || a.low > 0
        ? widened(corners, Math.abs(corners.high) * LIBRARY_ERROR)
        : UNKNOWN;
    case 'sin':
    case 'cos':
      // A peak may lie between the ends, but no slope is steeper than this.
      return widened(corners, (a.high - a.low) * (Math.PI / 180) + (1 + Math.abs(a.high)) * LIBRARY_ERROR);
    default:
      return UNKNOWN;
  }
}

function atCorners(compute: (a: number, b: number) => number, a: Interval, b: Interval): Interval {
  const first = compute(a.low, b.low);
  const second = compute(a.low, b.high);
  const third = compute(a.high, b.low);
  const fourth = compute(a.high, b.high);
  return { low: Math.min(first, second, third, fourth), high: Math.max(first, second, third, fourth) };
}

function keepsSign(interval: Interval): boolean {
  return interval.low > 0 || interval.high < 0 || isPoint(interval);
}

function widened({ low, high }: Interval, reach: number): Interval {
  return { low: low - reach, high: high + reach };
}
