import { OPERATORS, truth } from '../../language/operators.ts';
import type { Expression } from '../../language/system.ts';

const OPERATOR_NAMES = Object.keys(OPERATORS);
const OPERATOR_FUNCTIONS: ((a: number, b: number) => number)[] = Object.values(OPERATORS);

// The commonest operators are inlined, because calling a function boxes its numbers.
const INLINED = ['+', '-', '*', '/', '<', '<=', '>', '>=', '=='];
const INSTRUCTION_SIZE = 4;

/** Instructions that leave the values of some expressions in the `results` registers. */
export interface Routine {
  code: Int32Array;
  results: Int32Array;
}

/** Runs expressions on a register file whose first entries are the current rule's parameters. */
export class Calculator {
  registers = new Float64Array(0);
  private readonly initialValues: number[];

  constructor(parameterCount: number) {
    this.initialValues = new Array(parameterCount).fill(0);
  }

  compile(expressions: Expression[]): Routine {
    const code: number[] = [];
    const results = Int32Array.from(expressions, (expression) => this.emit(expression, code));
    return { code: Int32Array.from(code), results };
  }

  /** Call once, after the last `compile`. */
  seal(): void {
    this.registers = Float64Array.from(this.initialValues);
  }

  run(code: Int32Array): void {
    const registers = this.registers;
    for (let at = 0; at < code.length; at += INSTRUCTION_SIZE) {
      const a = registers[code[at + 2]];
      const b = registers[code[at + 3]];
      const target = code[at + 1];
      // biome-ignore format: one line for each entry of INLINED, in its order
      switch (code[at]) {
        case 0: registers[target] = a + b; break;
        case 1: registers[target] = a - b; break;
        case 2: registers[target] = a * b; break;
        case 3: registers[target] = a / b; break;
        case 4: registers[target] = truth(a < b, a, b); break;
        case 5: registers[target] = truth(a <= b, a, b); break;
        case 6: registers[target] = truth(a > b, a, b); break;
        case 7: registers[target] = truth(a >= b, a, b); break;
        case 8: registers[target] = truth(a === b, a, b); break;
        default: registers[target] = OPERATOR_FUNCTIONS[code[at] - INLINED.length](a, b);
      }
    }
  }

  private emit(expression: Expression, code: number[]): number {
    if (expression.kind === 'parameter') return expression.index;
    if (expression.kind === 'number') return this.initialValues.push(expression.value) - 1;
    const [a, b = a] = expression.operands.map((operand) => this.emit(operand, code));
    const inlined = INLINED.indexOf(expression.operator);
    const opcode = inlined >= 0 ? inlined : INLINED.length + OPERATOR_NAMES.indexOf(expression.operator);
    const target = this.initialValues.push(0) - 1;
    code.push(opcode, target, a, b);
    return target;
  }
}
