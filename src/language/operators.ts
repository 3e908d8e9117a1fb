const RADIANS_PER_DEGREE = Math.PI / 180;

/** 1 or 0; but NaN if an operand is not finite, so that a comparison cannot hide a division by zero. */
export function truth(holds: boolean, a: number, b: number): number {
  return (holds ? 1 : 0) + (a - a) + (b - b);
}

/** What each operator and function of an expression computes. */
export const OPERATORS = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  '/': (a: number, b: number): number => a / b,
  '%': (a: number, b: number): number => a % b,
  '^': (a: number, b: number): number => a ** b,
  '<': (a: number, b: number): number => truth(a < b, a, b),
  '<=': (a: number, b: number): number => truth(a <= b, a, b),
  '>': (a: number, b: number): number => truth(a > b, a, b),
  '>=': (a: number, b: number): number => truth(a >= b, a, b),
  '==': (a: number, b: number): number => truth(a === b, a, b),
  '!=': (a: number, b: number): number => truth(a !== b, a, b),
  // The left side can guard the right, as in `x > 0 && 1/x < 2`.
  '&&': (a: number, b: number): number => (a === 0 ? 0 : truth(b !== 0, a, b)),
  '||': (a: number, b: number): number => (a === 0 ? truth(b !== 0, a, b) : truth(true, a, 0)),
  not: (a: number): number => truth(a === 0, a, 0),
  negate: (a: number): number => -a,
  sin: (a: number): number => Math.sin(a * RADIANS_PER_DEGREE),
  cos: (a: number): number => Math.cos(a * RADIANS_PER_DEGREE),
  tan: (a: number): number => Math.tan(a * RADIANS_PER_DEGREE),
  asin: (a: number): number => Math.asin(a) / RADIANS_PER_DEGREE,
  acos: (a: number): number => Math.acos(a) / RADIANS_PER_DEGREE,
  atan: (a: number): number => Math.atan(a) / RADIANS_PER_DEGREE,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  exp: Math.exp,
  log: Math.log,
  min: (a: number, b: number): number => Math.min(a, b),
  max: (a: number, b: number): number => Math.max(a, b),
} as const;

export type Operator = keyof typeof OPERATORS;
