const RADIANS_PER_DEGREE = Math.PI / 180;

/** What each operator and function of an expression computes. Truth is 1 or 0. */
export const OPERATORS = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  '/': (a: number, b: number): number => a / b,
  '%': (a: number, b: number): number => a % b,
  '^': (a: number, b: number): number => a ** b,
  '<': (a: number, b: number): number => (a < b ? 1 : 0),
  '<=': (a: number, b: number): number => (a <= b ? 1 : 0),
  '>': (a: number, b: number): number => (a > b ? 1 : 0),
  '>=': (a: number, b: number): number => (a >= b ? 1 : 0),
  '==': (a: number, b: number): number => (a === b ? 1 : 0),
  '!=': (a: number, b: number): number => (a !== b ? 1 : 0),
  '&&': (a: number, b: number): number => (a !== 0 && b !== 0 ? 1 : 0),
  '||': (a: number, b: number): number => (a !== 0 || b !== 0 ? 1 : 0),
  not: (a: number): number => (a === 0 ? 1 : 0),
  negate: (a: number): number => -a,
  sin: (a: number): number => Math.sin(a * RADIANS_PER_DEGREE),
  cos: (a: number): number => Math.cos(a * RADIANS_PER_DEGREE),
  tan: (a: number): number => Math.tan(a * RADIANS_PER_DEGREE),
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
