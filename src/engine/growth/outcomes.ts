// Rewriting done on expressions: every way in which the sections' rules can draw a module whose arguments are not known.

import type { Birth, Expression, Module } from '../../language/system.ts';
import { jitterCountOf } from '../../language/system-facts.ts';
import { TOPIC } from '../rewrite/node-hash.ts';
import { jitterOf, type ModuleKind, type Rulebook } from '../rewrite/rulebook.ts';
import { apply, both, ONE, ZERO } from './amounts.ts';

/** Parts of expressions and modules that the sections may add. Each word has to be blended and compiled for every frame. */
const MOST_ADDED_SIZE = 20_000;
/** Passes that are followed one within another. */
const MOST_NESTING = 200;

/** A module below the one that is being rewritten. Its expressions are in terms of that one's parameters. */
export interface Descendant extends Module {
  kind: ModuleKind | null;
  /** The path down the derivation to the node whose hash it is rewritten by. */
  path: Birth[];
}

/** A word, and the condition under which it comes out. Of the outcomes for one word, just one holds. */
export interface Outcome {
  condition: Expression;
  word: Descendant[];
}

/** The outcomes are too many, or depend on a choice that no expression can make. */
export class NotEnumerable extends Error {}

export class OutcomeFinder {
  private sizeLeft = MOST_ADDED_SIZE;
  private nesting = 0;

  /** `depth` is the one that passes are counted at. */
  constructor(
    private readonly rulebook: Rulebook,
    private readonly depth: number,
  ) {}

  /** Of a module that is left to the rules of some phases. */
  ofModule(module: Descendant, passesLeft: number, phases = module.kind?.phases ?? 0): Outcome[] {
    const { passes } = this.rulebook;
    const pass = passes.firstIn(phases, passesLeft);
    if (!module.kind || pass === 0) return [{ condition: ONE, word: [module] }];
    if (++this.nesting > MOST_NESTING) throw new NotEnumerable();
    const phase = passes.phaseOf(pass);
    const outcomes = this.choicesOf(module, module.kind.candidates[phase].rules).flatMap(([rule, chosen]) => {
      if (isNever(chosen)) return [];
      const after =
        rule === null
          ? this.ofModule(module, pass, phases & ~phase)
          : this.ofSuccessor(rule, module, pass - 1);
      return after.map(({ condition, word }) => this.spend({ condition: both(chosen, condition), word }));
    });
    this.nesting--;
    return outcomes;
  }

  /** Of what a rule makes of a module. */
  ofSuccessor(rule: number, parent: Descendant, passesLeft: number): Outcome[] {
    const { sites, kinds, variants, passes } = this.rulebook;
    const { system, ruleStart } = sites;
    let outcomes: Outcome[] = [{ condition: ONE, word: [] }];
    for (let site = ruleStart[rule], index = 0; site < ruleStart[rule + 1]; site++, index++) {
      const module = sites.modules[site];
      const ownPath = [...parent.path, { index }];
      const siblings = variants?.siblings[site];
      const variant = siblings && { siblings, generation: passes.generationOf(passesLeft, this.depth) };
      const jitters = new Array(jitterCountOf(module, system)).fill(jitterOf(system));
      const child: Descendant = {
        ...module,
        kind: kinds[site],
        path: variant ? [...parent.path, { index, variant }] : ownPath,
        args: restated(module.args, parent, ownPath, TOPIC.arguments),
        jitters: restated(jitters, parent, ownPath, TOPIC.jitter),
      };
      const own = this.ofModule(child, passesLeft);
      if (own.length === 1) for (const { word } of outcomes) word.push(...own[0].word);
      else
        outcomes = this.pairs(outcomes, own).map(([condition, first, second]) => ({
          condition,
          word: [...first, ...second],
        }));
    }
    return outcomes;
  }

  /** Each of some outcomes with each of some others. */
  pairs(
    some: Outcome[],
    others: Outcome[],
  ): [condition: Expression, first: Descendant[], second: Descendant[]][] {
    return some.flatMap((first) =>
      others.map((second): [Expression, Descendant[], Descendant[]] => {
        const condition = both(first.condition, second.condition);
        if (some.length * others.length > 1) this.spend({ condition, word: [...first.word, ...second.word] });
        return [condition, first.word, second.word];
      }),
    );
  }

  /** A rule's condition and weight for a module, with their random numbers drawn as they would be there. */
  termsOf(rule: number, module: Descendant): [condition: Expression, weight: Expression | null] {
    const { condition, weight } = this.rulebook.sites.system.rules[rule];
    return [
      restated([condition ?? ONE], module, module.path, TOPIC.condition(rule))[0],
      weight && restated([weight], module, module.path, TOPIC.weight(rule))[0],
    ];
  }

  /** When `Rulebook.choose` takes each rule, and when it takes none. */
  private choicesOf(module: Descendant, rules: Int32Array): [rule: number | null, condition: Expression][] {
    const terms = Array.from(rules, (rule) => this.termsOf(rule, module));
    const choices: [number | null, Expression][] = [];
    const lastWeighted = terms.findLastIndex(([, weight]) => weight !== null);
    let undecided = ONE;
    for (let at = 0; at < terms.length; at++) {
      const [condition, weight] = terms[at];
      if (!weight) {
        choices.push([rules[at], both(undecided, condition)]);
        undecided = both(undecided, apply('not', condition));
        continue;
      }
      const sums = [ZERO];
      for (const [test, share] of terms.slice(at, lastWeighted + 1)) {
        // A condition could not guard a weight that is computed.
        if (!share || (test.kind !== 'number' && share.kind !== 'number')) throw new NotEnumerable();
        sums.push(apply('+', sums[sums.length - 1], apply('*', apply('!=', test, ZERO), share)));
      }
      const total = sums[sums.length - 1];
      const draw = { path: module.path, topic: null, count: 0 };
      const drawn = apply('*', { kind: 'chance', law: 'uniform', operands: [ZERO, ONE], draw }, total);
      for (let nth = 1; nth < sums.length; nth++) {
        const wins = both(apply('>=', drawn, sums[nth - 1]), apply('<', drawn, sums[nth]));
        choices.push([
          rules[at + nth - 1],
          both(undecided, both(apply('<', sums[nth - 1], sums[nth]), wins)),
        ]);
      }
      undecided = both(undecided, apply('==', total, ZERO));
      at = lastWeighted;
    }
    return [...choices, [null, undecided]];
  }

  private spend(outcome: Outcome): Outcome {
    const count = (expression: Expression): void => {
      if (--this.sizeLeft < 0) throw new NotEnumerable();
      if ('operands' in expression) expression.operands.forEach(count);
    };
    count(outcome.condition);
    for (const { args } of outcome.word) [ONE, ...args].forEach(count);
    return outcome;
  }
}

export function isNever(condition: Expression): boolean {
  return condition.kind === 'number' && condition.value === 0;
}

/** A rule's expressions with its parameters filled in, and its random numbers pinned to the node that a path leads to. */
function restated(
  expressions: readonly Expression[],
  { args }: Module,
  path: Birth[],
  topic: number,
): Expression[] {
  let count = 0;
  const restate = (expression: Expression): Expression => {
    if (expression.kind === 'number') return expression;
    if (expression.kind === 'parameter') return args[expression.index];
    const operands = expression.operands.map(restate) as [Expression, Expression];
    return expression.kind === 'apply'
      ? apply(expression.operator, ...operands)
      : { ...expression, operands, draw: { path, topic, count: count++ } };
  };
  return expressions.map(restate);
}
