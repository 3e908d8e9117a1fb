import type { Draw, Expression, Module, Rule, System } from '../../language/system.ts';
import { turnsOf } from '../../language/system-facts.ts';
import { ITSELF } from '../rewrite/calculator.ts';
import { TOPIC } from '../rewrite/place.ts';
import { jitterOf, kindOf } from '../rewrite/rulebook.ts';
import { Alphabet } from './alphabet.ts';
import { apply, constant, parameter, ZERO } from './amounts.ts';
import { blender } from './blend.ts';

/**
 * A context-free system whose rewrite after `depth` goes only a share of the way. Each module that has rules
 * counts down to that rewrite in a last argument, and each rule has a blended twin for when the count is 0.
 * Subtrees repeat as they did, so this has summaries if the system has.
 */
export function countedDown(system: System, depth: number, share: number): System {
  const alphabet = new Alphabet(system);
  const blend = blender(system, share);
  const jitter = jitterOf(system);
  const rewritten = new Set(system.rules.map(({ predecessor }) => kindOf(predecessor[0])));
  const jitterCount = (module: Module): number =>
    system.turtle.jitterDegrees > 0 ? turnsOf(module, system.symbols) : 0;
  const jittersOf = (module: Module, child: number): Expression[] =>
    pinned(new Array(jitterCount(module)).fill(jitter), child, TOPIC.jitter);

  /** It also hands on its jitter, which its twin has to start from. */
  const counting = (module: Module, jitters: Expression[], count: Expression): Module => {
    const { symbol, args, at } = module;
    const kind = kindOf({ symbol, arity: args.length });
    if (!rewritten.has(kind)) return module;
    const definition = { ...system.symbols[symbol], ...(args.length === 0 && { withArgument: null }) };
    return { symbol: alphabet.symbolFor(kind, definition), args: [...args, ...jitters, count], at };
  };
  const countingWord = (word: Module[], count: Expression): Module[] =>
    word.map((module, child) => counting(module, jittersOf(module, child), count));

  const rules = system.rules.flatMap((rule, index): Rule[] => {
    const [{ symbol, arity }] = rule.predecessor;
    const parameters = (first: number, length: number): Expression[] =>
      Array.from({ length }, (_, at) => parameter(first + at));
    const before: Module = { symbol, args: parameters(0, arity), at: rule.at };
    const jitters = parameters(arity, jitterCount(before));
    const count = parameter(arity + jitters.length);
    const counted = counting(before, jitters, count);
    const after = rule.successor.map((module, child) => ({
      ...module,
      args: pinned(module.args, child, TOPIC.arguments),
      jitters: jittersOf(module, child),
    }));
    const own = (expression: Expression | null, topic: number): Expression | null =>
      expression && pinned([expression], ITSELF, topic)[0];
    const condition = own(rule.condition, TOPIC.condition(index));
    const when = (test: Expression, successor: Module[]): Rule => ({
      ...rule,
      predecessor: [{ symbol: counted.symbol, arity: counted.args.length }],
      condition: condition ? apply('&&', test, condition) : test,
      weight: own(rule.weight, TOPIC.weight(index)),
      successor,
    });
    const acts = blend([{ ...before, jitters }], after);
    return [
      when(apply('>', count, ZERO), countingWord(rule.successor, apply('-', count, constant(1)))),
      when(apply('==', count, ZERO), alphabet.spell(acts)),
    ];
  });
  const axiom = countingWord(system.axiom, constant(depth));
  return { ...system, symbols: alphabet.symbols, axiom, rules, depth: depth + 1 };
}

/** Expressions that draw the numbers which they would at their place, wherever they are moved to. */
function pinned(expressions: readonly Expression[], child: Draw['child'], topic: number): Expression[] {
  let count = 0;
  const pin = (expression: Expression): Expression => {
    if (!('operands' in expression)) return expression;
    const operands = expression.operands.map(pin) as [Expression, Expression];
    return expression.kind === 'apply'
      ? { ...expression, operands }
      : { ...expression, operands, draw: { child, topic, count: count++ } };
  };
  return expressions.map(pin);
}
