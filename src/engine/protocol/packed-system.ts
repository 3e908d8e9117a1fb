// The one form in which a system crosses between threads. A long source has a million modules, and
// structured cloning takes ten times as long over objects as over a typed array and a few strings.

import type { Expression, Module, Rule, System } from '../../language/system.ts';
import { finish, type Task } from '../task.ts';

const NUMBERS_PER_MODULE = 6;
/** So many rules, argument lists or modules take about a millisecond to decode. */
const ITEMS_PER_STEP = 1024;
const NO_ARGS: readonly Expression[] = [];

/** A list as JSON arrays, each short enough to parse in one step. A system's numbers are finite, so JSON keeps them. */
type JsonList = string[];

type RuleHead = Omit<Rule, 'successor'> & { successor: number };

export type PackedSystem = Omit<System, 'axiom' | 'rules'> & {
  axiomLength: number;
  /** Each rule, with the length of its word in place of the word. */
  rules: JsonList;
  /** Symbol, count of arguments, line, column, from and to of each module: the axiom's, and then each rule's. */
  numbers: Int32Array;
  /** The arguments of those modules that have any. */
  args: JsonList;
};

export function packSystem({ axiom, rules, ...rest }: System): PackedSystem {
  const words = [axiom, ...rules.map(({ successor }) => successor)];
  const numbers = new Int32Array(words.reduce((sum, word) => sum + word.length, 0) * NUMBERS_PER_MODULE);
  const args: Module['args'][] = [];
  let out = 0;
  for (const word of words) {
    for (const module of word) {
      if (module.args.length > 0) args.push(module.args);
      numbers[out++] = module.symbol;
      numbers[out++] = module.args.length;
      numbers[out++] = module.at.line;
      numbers[out++] = module.at.column;
      numbers[out++] = module.at.from;
      numbers[out++] = module.at.to;
    }
  }
  const heads = rules.map((rule): RuleHead => ({ ...rule, successor: rule.successor.length }));
  return { ...rest, axiomLength: axiom.length, rules: jsonListOf(heads), numbers, args: jsonListOf(args) };
}

export function unpackSystem(packed: PackedSystem): System {
  return finish(unpackingSystem(packed));
}

/** Unpacks in steps, for a thread that must not block. */
export function* unpackingSystem(packed: PackedSystem): Task<System> {
  const { axiomLength, rules: heads, numbers, args, ...rest } = packed;
  const argLists = itemsOf<Expression[]>(args);
  let [next, items] = [0, 0];
  const nextModule = (): Module => ({
    symbol: numbers[next++],
    args: (numbers[next++] > 0 && argLists.next().value) || NO_ARGS,
    at: { line: numbers[next++], column: numbers[next++], from: numbers[next++], to: numbers[next++] },
  });
  function* nextWord(length: number): Task<Module[]> {
    const word: Module[] = [];
    for (;;) {
      // The end of a word counts as an item, so that a run of empty rules pauses too.
      if (++items % ITEMS_PER_STEP === 0)
        yield { work: ITEMS_PER_STEP, progress: next / Math.max(1, numbers.length) };
      if (word.length === length) return word;
      word.push(nextModule());
    }
  }
  const axiom = yield* nextWord(axiomLength);
  const rules: Rule[] = [];
  for (const head of itemsOf<RuleHead>(heads))
    rules.push({ ...head, successor: yield* nextWord(head.successor) });
  return { ...rest, axiom, rules };
}

function jsonListOf(items: unknown[]): JsonList {
  return Array.from({ length: Math.ceil(items.length / ITEMS_PER_STEP) }, (_, part) =>
    JSON.stringify(items.slice(part * ITEMS_PER_STEP, (part + 1) * ITEMS_PER_STEP)),
  );
}

function* itemsOf<Item>(list: JsonList): Generator<Item, undefined, void> {
  for (const part of list) yield* JSON.parse(part) as Item[];
}
