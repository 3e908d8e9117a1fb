import type { Expression, Rule, System } from '../../language/system.ts';
import { Phase } from '../rewrite/passes.ts';
import type { Rulebook } from '../rewrite/rulebook.ts';
import { ActSpeller } from './acts.ts';
import { both, ONE, parameter } from './amounts.ts';
import { blender } from './blend.ts';
import { type Descendant, isNever, NotEnumerable, OutcomeFinder } from './outcomes.ts';

/**
 * A context-free system whose rewrite after `depth` goes only a share of the way. That is the same system at `depth`
 * with other interpretation rules, which draw each module between its own look and that of its successors.
 * So it has summaries if the system has. Null if the sections have too many outcomes to give each a rule.
 */
export function withBlendedInterpretation(rulebook: Rulebook, depth: number, share: number): System | null {
  const { sites, passes } = rulebook;
  const { system } = sites;
  const finder = new OutcomeFinder(rulebook, depth + 1);
  const speller = new ActSpeller(system);
  const blend = blender(system, share);
  const rules = system.rules.map(
    (rule): Rule => (rule.section === 'interpretation' ? { ...rule, isUnused: true } : rule),
  );
  const parameters = (first: number, end: number): Expression[] =>
    Array.from({ length: end - first }, (_, at) => parameter(first + at));

  try {
    for (const [kind, site] of new Map(rulebook.kinds.map((each, site) => [each, site]))) {
      if (!kind) continue;
      const [args, jitters] = [
        parameters(0, sites.arity[site]),
        parameters(sites.arity[site], sites.argumentsAt(site)),
      ];
      const module: Descendant = {
        ...sites.modules[site],
        at: system.rules[kind.rules[0]].at,
        args,
        jitters,
        kind,
        path: [],
      };
      const addRules = (
        rule: number,
        test: Expression,
        weight: Expression | null,
        pairs: ReturnType<OutcomeFinder['pairs']>,
      ): void => {
        for (const [outcome, before, after] of pairs) {
          const condition = both(test, outcome);
          if (isNever(condition)) continue;
          rules.push({
            ...system.rules[rule],
            section: 'interpretation',
            condition: condition.kind === 'number' ? null : condition,
            weight,
            successor: speller.spell(blend(before, after)),
            ...(jitters.length > 0 && { readsJitter: true }),
          });
        }
      };

      const looks = finder.ofModule(module, passes.interpretations);
      const ordinary = kind.candidates[Phase.Ordinary]?.rules ?? [];
      for (const rule of ordinary)
        addRules(
          rule,
          ...finder.termsOf(rule, module),
          finder.pairs(looks, finder.ofSuccessor(rule, module, passes.countAt(1) - 1)),
        );

      // These come last, for a module that no ordinary rule takes.
      const isAlwaysTaken =
        kind.candidates[Phase.Ordinary]?.odds ||
        ordinary.some((rule) => !rules[rule].condition && !rules[rule].weight);
      if (kind.phases === Phase.Ordinary || isAlwaysTaken) continue;
      const decomposed =
        kind.phases & Phase.Decomposition &&
        finder.ofModule(module, passes.countAt(1) - 1, kind.phases & ~Phase.Ordinary);
      addRules(
        kind.rules[0],
        ONE,
        null,
        decomposed
          ? finder.pairs(looks, decomposed)
          : looks.map(({ condition, word }) => [condition, word, word]),
      );
    }
  } catch (error) {
    if (error instanceof NotEnumerable) return null;
    throw error;
  }
  const sectionDepths = { decomposition: passes.perDepth - 1, interpretation: 1 };
  return { ...system, symbols: speller.symbols, rules, sectionDepths, depth };
}
