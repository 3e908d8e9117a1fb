import { OPERATORS, type Operator, truth } from '../../language/operators.ts';
import type { Draw, Expression, Law } from '../../language/system.ts';
import { childHash, drawAt, drawHash } from './node-hash.ts';
import type { Variants } from './variants.ts';

const OPERATOR_NAMES = Object.keys(OPERATORS);
const OPERATOR_FUNCTIONS: ((a: number, b: number) => number)[] = Object.values(OPERATORS);

// The commonest operators are inlined, because calling a function boxes its numbers.
const INLINED = ['+', '-', '*', '/', '<', '<=', '>', '>=', '=='];
const INSTRUCTION_SIZE = 4;

/** Expressions whose random numbers come, one after another, from one topic of one module's node hash. */
export interface Group extends Omit<Draw, 'count'> {
  expressions: readonly Expression[];
}

interface Filling extends Draw {
  law: Law;
  register: number;
}

/** Instructions that leave the values of some expressions in the `results` registers. */
export interface Routine {
  code: Int32Array;
  results: Int32Array;
  /** The registers to fill with random numbers before the code runs. */
  draws: Filling[];
}

/** Runs expressions on a register file whose first entries are the current rule's parameters. */
export class Calculator {
  registers = new Float64Array(0);
  /** Under `variants`, that of the module being rewritten. */
  lineage = 0;
  private readonly initialValues: number[];

  constructor(
    parameterCount: number,
    private readonly variants: Variants | null,
  ) {
    this.initialValues = new Array(parameterCount).fill(0);
  }

  compile(groups: Group[]): Routine {
    const code: number[] = [];
    const draws: Filling[] = [];
    const results = groups.flatMap(({ expressions, path, topic }) => {
      const drawsBefore = draws.length;
      const addDraw = (law: Law, register: number, draw?: Draw): void => {
        draws.push({ path, topic, count: draws.length - drawsBefore, law, register, ...draw });
      };
      return expressions.map((expression) => this.emit(expression, code, addDraw));
    });
    return { code: Int32Array.from(code), results: Int32Array.from(results), draws };
  }

  /** Call once, after the last `compile`. */
  seal(): void {
    this.registers = Float64Array.from(this.initialValues);
  }

  /** `hash` is that of the module being rewritten. */
  run({ code, draws }: Routine, hash: number): void {
    const registers = this.registers;
    if (draws.length > 0) this.draw(draws, hash);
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

  private draw(draws: Filling[], hash: number): void {
    const { variants } = this;
    for (const { path, topic, count, law, register } of draws) {
      let owner = hash;
      for (let level = 0, { lineage } = this; level < path.length; level++) {
        const { index, variant } = path[level];
        owner = childHash(owner, index);
        if (!variant || !variants) continue;
        lineage = variants.lineageOf(variant.siblings, lineage);
        owner = variants.hashOf(lineage, variant.generation, owner);
      }
      this.registers[register] = drawAt(topic === null ? owner : drawHash(owner, topic, count), law);
    }
  }

  private emit(
    expression: Expression,
    code: number[],
    addDraw: (law: Law, register: number, draw?: Draw) => void,
  ): number {
    if (expression.kind === 'parameter') return expression.index;
    if (expression.kind === 'number') return this.initialValues.push(expression.value) - 1;
    const [a, b = a] = expression.operands.map((operand) => this.emit(operand, code, addDraw));
    if (expression.kind === 'apply') return this.emitOperation(expression.operator, a, b, code);
    const drawn = this.initialValues.push(0) - 1;
    addDraw(expression.law, drawn, expression.draw);
    const spread = expression.law === 'uniform' ? this.emitOperation('-', b, a, code) : b;
    return this.emitOperation('+', a, this.emitOperation('*', spread, drawn, code), code);
  }

  private emitOperation(operator: Operator, a: number, b: number, code: number[]): number {
    const inlined = INLINED.indexOf(operator);
    const opcode = inlined >= 0 ? inlined : INLINED.length + OPERATOR_NAMES.indexOf(operator);
    const target = this.initialValues.push(0) - 1;
    code.push(opcode, target, a, b);
    return target;
  }
}
