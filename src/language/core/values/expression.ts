import { LIMITS } from '../../../limits.ts';
import { OPERATORS, type Operator } from '../../operators.ts';
import type { Expression, Law } from '../../system.ts';
import { emptyAt, endOf, matchesIn, type Piece } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { nearest } from '../../text/spelling.ts';

/** The names that every expression of a text can use. */
export interface Scope {
  readonly report: Report;
  lookUp(name: string): number | undefined;
  names(): Iterable<string>;
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|\*\*|[<>=!]=|&&|\|\||\S/gu;
export const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;
/** Most arguments and weights are no more than this, and need no parser. */
const SHORT_NUMBER = /^\d{1,20}(?:\.\d*)?$/;
const DEGREE_SIGN = /^[°º˚◦]$/;

const COMPARISON = 3;
const PREFIX = 6;
const POWER = 7;

/** Spellings, operator and binding power. ABOP writes `=` and `&` in conditions. */
const INFIX_ROWS: [spellings: string, operator: Operator, power: number][] = [
  ['|| | or', '||', 1],
  ['&& & and', '&&', 2],
  ['== =', '==', COMPARISON],
  ['!= ≠', '!=', COMPARISON],
  ['<', '<', COMPARISON],
  ['<= ≤', '<=', COMPARISON],
  ['>', '>', COMPARISON],
  ['>= ≥', '>=', COMPARISON],
  ['+', '+', 4],
  ['-', '-', 4],
  ['* × · ⋅', '*', 5],
  ['/ ÷', '/', 5],
  ['%', '%', 5],
  ['^ **', '^', POWER],
];
const INFIX = new Map(
  INFIX_ROWS.flatMap(([spellings, operator, power]) =>
    spellings.split(' ').map((spelling) => [spelling, { operator, power }] as const),
  ),
);
const FUNCTIONS: Operator[] = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sqrt',
  'abs',
  'floor',
  'ceil',
  'min',
  'max',
  'exp',
  'log',
];

/** `ran` and `nran` are cpfg's names. */
const CHANCE_FUNCTIONS = new Map<string, { law: Law; operands: string[] }>([
  ['random', { law: 'uniform', operands: ['least', 'most'] }],
  ['normal', { law: 'normal', operands: ['mean', 'deviation'] }],
  ['ran', { law: 'uniform', operands: ['most'] }],
  ['nran', { law: 'normal', operands: ['mean', 'deviation'] }],
]);
const FUNCTION_NAMES = [...FUNCTIONS, ...CHANCE_FUNCTIONS.keys()];

export function constant(value: number): Expression {
  // Adding 0 turns -0 into 0, which would otherwise show in printed words.
  return { kind: 'number', value: value + 0 };
}

/** Precedence climbing. Whatever depends on no parameter and no chance is computed on the way. */
class ExpressionParser {
  private readonly whole: Piece;
  private readonly scope: Scope;
  private readonly report: Report;
  private readonly parameters: Map<string, number> | undefined;
  private readonly tokens: Piece[];
  private readonly heights = new Map<Expression, number>();
  private position = 0;

  constructor(whole: Piece, scope: Scope, parameters?: Map<string, number>) {
    this.whole = whole;
    this.scope = scope;
    this.report = scope.report;
    this.parameters = parameters;
    this.tokens = [...matchesIn(whole, TOKEN)].filter((token) => !DEGREE_SIGN.test(token.text));
    for (const token of this.tokens) {
      const kind = /^\.?\d/.test(token.text) ? 'number' : /^[\p{L}_]/u.test(token.text) ? 'name' : 'operator';
      this.report.mark(token, kind);
    }
  }

  parse(): Expression {
    const expression = this.parseInfix(0, 0);
    if (this.next.text) throw this.unexpected();
    this.checkFinite(expression);
    return expression;
  }

  private get next(): Piece {
    return this.tokens[this.position] ?? emptyAt(endOf(this.whole));
  }

  private accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.position++;
    return true;
  }

  private parseInfix(leastPower: number, nesting: number): Expression {
    this.checkNesting(nesting);
    let left = this.parseOperand(nesting + 1);
    let lastPower = 0;
    for (
      let infix = INFIX.get(this.next.text);
      infix && infix.power >= leastPower;
      infix = INFIX.get(this.next.text)
    ) {
      const { operator, power } = infix;
      if (power === COMPARISON && lastPower === COMPARISON) {
        throw this.report.fault(
          this.next,
          'Comparisons do not chain. Join them with `&&`, as in `0 < x && x < 5`.',
        );
      }
      this.position++;
      left = this.apply(operator, [left, this.parseInfix(power === POWER ? power : power + 1, nesting + 1)]);
      lastPower = power;
    }
    return left;
  }

  private parseOperand(nesting: number): Expression {
    const token = this.next;
    if (this.accept('-')) return this.apply('negate', [this.parseInfix(PREFIX, nesting)]);
    if (this.accept('!')) return this.apply('not', [this.parseInfix(PREFIX, nesting)]);
    if (this.accept('√')) return this.apply('sqrt', [this.parseInfix(PREFIX, nesting)]);
    if (this.accept('+')) return this.parseInfix(PREFIX, nesting);
    if (this.accept('(')) {
      const inner = this.parseInfix(0, nesting);
      this.close(token);
      return inner;
    }
    if (/^\.?\d/.test(token.text)) {
      this.position++;
      return constant(Number(token.text));
    }
    if (!/^[\p{L}_]/u.test(token.text)) {
      const place = token.text ? `before ${quote(token.text)}` : `at the end of ${quote(this.whole.text)}`;
      throw this.report.fault(token, `A number or name is missing${this.whole.text && ` ${place}`}.`);
    }
    this.position++;
    return this.next.text === '(' ? this.parseCall(token, nesting) : this.resolve(token);
  }

  private parseCall(name: Piece, nesting: number): Expression {
    const chance = CHANCE_FUNCTIONS.get(name.text.toLowerCase());
    if (chance) return this.parseChance(name, chance.law, chance.operands, nesting);
    const operator = FUNCTIONS.find((known) => known === name.text.toLowerCase());
    if (!operator)
      throw this.unknown(name, 'function', FUNCTION_NAMES, `The functions are ${FUNCTION_NAMES.join(', ')}.`);
    const operands = this.parseOperands(nesting);
    const takesMany = operator === 'min' || operator === 'max';
    if (takesMany !== operands.length > 1) {
      throw this.report.fault(
        name,
        `${quote(name.text)} takes ${takesMany ? 'two or more numbers' : 'one number'}.`,
      );
    }
    return takesMany
      ? operands.reduce((a, b) => this.apply(operator, [a, b]))
      : this.apply(operator, [operands[0]]);
  }

  private parseChance(name: Piece, law: Law, wanted: string[], nesting: number): Expression {
    if (!this.parameters) {
      throw this.report.fault(
        name,
        `${quote(name.text)} gives each symbol a number of its own, so it works only in a rule or the axiom, as in \`A -> F(random(1, 2))\`.`,
      );
    }
    const given = this.tokens[this.position + 1]?.text === ')' ? [] : this.parseOperands(nesting);
    if (given.length !== wanted.length) {
      const count = wanted.length === 1 ? 'one number' : 'two numbers';
      throw this.report.fault(
        name,
        `${quote(name.text)} takes ${count}: \`${name.text}(${wanted.join(', ')})\`.`,
      );
    }
    const [first, second] = given.length === 1 ? [constant(0), given[0]] : given;
    if (law === 'normal' && second.kind === 'number' && second.value < 0)
      throw this.report.fault(
        name,
        `The deviation of ${quote(name.text)} must be 0 or more, not ${second.value}.`,
      );
    return this.checked({ kind: 'chance', law, operands: [first, second] });
  }

  private parseOperands(nesting: number): Expression[] {
    const open = this.tokens[this.position++];
    const operands = [this.parseInfix(0, nesting)];
    while (this.accept(',')) operands.push(this.parseInfix(0, nesting));
    this.close(open);
    return operands;
  }

  private resolve(name: Piece): Expression {
    const index = this.parameters?.get(name.text);
    if (index !== undefined) return { kind: 'parameter', index };
    const value = this.scope.lookUp(name.text);
    if (value !== undefined) return constant(value);
    if (FUNCTION_NAMES.includes(name.text)) {
      const example = CHANCE_FUNCTIONS.get(name.text)?.operands.join(', ') ?? 2;
      throw this.report.fault(
        name,
        `${quote(name.text)} needs parentheses, as in \`${name.text}(${example})\`.`,
      );
    }
    const known = [...(this.parameters?.keys() ?? []), ...this.scope.names()];
    if (this.next.text === '.' && /^(?:math|np)$/i.test(name.text)) {
      const message = `Leave out ${quote(`${name.text}.`)}. An angle in radians is written \`pi/3 rad\`.`;
      throw this.report.fault(name, message);
    }
    const standsApart = this.report.source.text.endsWith(' (', name.from) && name.text === this.whole.text;
    const orRemark = standsApart ? ', or put ` # ` before it if it is a remark' : '';
    throw this.unknown(
      name,
      'name',
      known,
      `Give it a value with ${quote(`define ${name.text} = 1`)}${orRemark}.`,
    );
  }

  private apply(operator: Operator, operands: [Expression] | [Expression, Expression]): Expression {
    const [first, second = first] = operands;
    if (first.kind === 'number' && second.kind === 'number') {
      return constant(OPERATORS[operator](first.value, second.value));
    }
    return this.checked({ kind: 'apply', operator, operands });
  }

  private checked(expression: Extract<Expression, { operands: unknown }>): Expression {
    const [first, second = first] = expression.operands;
    for (const operand of expression.operands) this.checkFinite(operand);
    // A long sum is a deep tree although it has no parentheses, and the engine walks trees by recursion.
    const height = 1 + Math.max(this.heights.get(first) ?? 0, this.heights.get(second) ?? 0);
    this.checkNesting(height);
    this.heights.set(expression, height);
    return expression;
  }

  private checkFinite(expression: Expression): void {
    if (expression.kind === 'number' && !Number.isFinite(expression.value)) {
      const cause = Number.isNaN(expression.value)
        ? 'has no value. Look for 0/0, or the root or logarithm of a negative number'
        : 'is not finite. Look for a division by zero or too large a power';
      throw this.report.fault(this.whole, `${quote(this.whole.text)} ${cause}.`);
    }
  }

  private checkNesting(levels: number): void {
    if (levels <= LIMITS.expressionNesting) return;
    const message = `This expression is more than ${LIMITS.expressionNesting} levels deep. Make it simpler.`;
    throw this.report.fault(this.whole, message);
  }

  private close(open: Piece): void {
    if (this.accept(')')) return;
    if (this.next.text) throw this.unexpected();
    throw this.report.fault(
      open,
      'This `(` is never closed.',
      this.report.replace(this.next, ')', 'Add `)`'),
    );
  }

  private unexpected(): Error {
    const { next, report } = this;
    const advice =
      next.text === '#'
        ? 'A comment needs a space on both sides of its `#`.'
        : /^[\p{L}\d(]/u.test(next.text)
          ? 'Put an operator such as `*` before it, or ` # ` if it starts a remark.'
          : 'Remove it, or put ` # ` before a remark.';
    return report.fault(next, `${quote(next.text)} does not belong in ${quote(this.whole.text)}. ${advice}`);
  }

  private unknown(name: Piece, what: string, known: string[], advice: string): Error {
    const likely = nearest(name.text, known);
    const message = `Unknown ${what} ${quote(name.text)}. ${likely ? `Did you mean ${quote(likely)}?` : advice}`;
    return this.report.fault(name, message, likely ? this.report.replace(name, likely) : undefined);
  }
}

/**
 * `parameters` numbers the names of a rule's parameters, which hide constants. Without it the expression
 * belongs to no module, and cannot use chance. Throws a fault.
 */
export function parseExpression(piece: Piece, scope: Scope, parameters?: Map<string, number>): Expression {
  if (SHORT_NUMBER.test(piece.text)) {
    scope.report.mark(piece, 'number');
    return constant(Number(piece.text));
  }
  return new ExpressionParser(piece, scope, parameters).parse();
}

export function isName(text: string): boolean {
  return text.match(NAME)?.[0] === text;
}

export function isPlainNumber(text: string): boolean {
  return /^[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text);
}

/** Reads `22,5` as 22.5. Only for a value that stands alone, where a comma can separate nothing. */
export function withDecimalPoint(piece: Piece): Piece {
  return /^[-+]?\d+,\d+$/.test(piece.text) ? { ...piece, text: piece.text.replace(',', '.') } : piece;
}

/** The value of an expression that stands outside any rule. */
export function evaluate(piece: Piece, scope: Scope): number {
  const expression = parseExpression(withDecimalPoint(piece), scope);
  return expression.kind === 'number' ? expression.value : Number.NaN;
}
