import type { Expression, Module, Rule, System } from '../../language/system.ts';

const NUMBERS_PER_MODULE = 5;

/** A system in the form in which it crosses to the worker. Cloning an object for each module would stall the page on a long source. */
export type PackedSystem = Omit<System, 'axiom' | 'rules'> & {
  /** The rules as JSON, each with the length of its word in place of the word. */
  rules: string;
  axiomLength: number;
  /** Symbol, line, column, from and to of each module: the axiom's, and then each rule's. */
  numbers: Int32Array;
  /** By the module's index, for those that have any. */
  args: Map<number, readonly Expression[]>;
};

export function packSystem({ axiom, rules, ...rest }: System): PackedSystem {
  const words = [axiom, ...rules.map(({ successor }) => successor)];
  const numbers = new Int32Array(words.reduce((sum, word) => sum + word.length, 0) * NUMBERS_PER_MODULE);
  const args: PackedSystem['args'] = new Map();
  let out = 0;
  for (const word of words) {
    for (const module of word) {
      if (module.args.length > 0) args.set(out / NUMBERS_PER_MODULE, module.args);
      numbers[out++] = module.symbol;
      numbers[out++] = module.at.line;
      numbers[out++] = module.at.column;
      numbers[out++] = module.at.from;
      numbers[out++] = module.at.to;
    }
  }
  const heads = rules.map((rule) => ({ ...rule, successor: rule.successor.length }));
  return { ...rest, rules: JSON.stringify(heads), axiomLength: axiom.length, numbers, args };
}

export function unpackSystem({ rules, axiomLength, numbers, args, ...rest }: PackedSystem): System {
  const none: Expression[] = [];
  let index = 0;
  const nextWord = (length: number): Module[] =>
    Array.from({ length }, () => {
      const first = index * NUMBERS_PER_MODULE;
      const at = {
        line: numbers[first + 1],
        column: numbers[first + 2],
        from: numbers[first + 3],
        to: numbers[first + 4],
      };
      return { symbol: numbers[first], args: args.get(index++) ?? none, at };
    });
  const axiom = nextWord(axiomLength);
  const heads: (Omit<Rule, 'successor'> & { successor: number })[] = JSON.parse(rules);
  return { ...rest, axiom, rules: heads.map((head) => ({ ...head, successor: nextWord(head.successor) })) };
}
