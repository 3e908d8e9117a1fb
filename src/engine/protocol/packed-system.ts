import type { Expression, Module, Rule, System } from '../../language/system.ts';

const NUMBERS_PER_MODULE = 5;

/** A word as one array. Cloning an object for each module would stall the page on a long source. */
interface PackedWord {
  /** Symbol, line, column, from and to of each module. */
  numbers: Int32Array;
  /** By the module's index, for those that have any. */
  args: Map<number, readonly Expression[]>;
}

/** A system in the form in which it crosses to the worker. */
export type PackedSystem = Omit<System, 'axiom' | 'rules'> & {
  axiom: PackedWord;
  rules: (Omit<Rule, 'successor'> & { successor: PackedWord })[];
};

export function packSystem(system: System): PackedSystem {
  const rules = system.rules.map((rule) => ({ ...rule, successor: packWord(rule.successor) }));
  return { ...system, axiom: packWord(system.axiom), rules };
}

export function unpackSystem(packed: PackedSystem): System {
  const rules = packed.rules.map((rule) => ({ ...rule, successor: unpackWord(rule.successor) }));
  return { ...packed, axiom: unpackWord(packed.axiom), rules };
}

function packWord(word: Module[]): PackedWord {
  const packed: PackedWord = { numbers: new Int32Array(word.length * NUMBERS_PER_MODULE), args: new Map() };
  const { numbers } = packed;
  for (let index = 0, out = 0; index < word.length; index++) {
    const { symbol, args, at } = word[index];
    numbers[out++] = symbol;
    numbers[out++] = at.line;
    numbers[out++] = at.column;
    numbers[out++] = at.from;
    numbers[out++] = at.to;
    if (args.length > 0) packed.args.set(index, args);
  }
  return packed;
}

function unpackWord({ numbers, args }: PackedWord): Module[] {
  const none: Expression[] = [];
  return Array.from({ length: numbers.length / NUMBERS_PER_MODULE }, (_, index) => {
    const first = index * NUMBERS_PER_MODULE;
    const at = {
      line: numbers[first + 1],
      column: numbers[first + 2],
      from: numbers[first + 3],
      to: numbers[first + 4],
    };
    return { symbol: numbers[first], args: args.get(index) ?? none, at };
  });
}
