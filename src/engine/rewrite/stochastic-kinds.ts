import { usesChance } from '../../language/system-facts.ts';
import type { ModuleKind, Rulebook } from './rulebook.ts';

/** The kinds of module that use chance somewhere in their subtree. Any other expands alike at every node. */
export function stochasticKinds({ sites, kinds }: Rulebook): Set<ModuleKind> {
  const { system, ruleStart } = sites;
  const stochastic = new Set<ModuleKind>();
  const parentsOf = new Map([...new Set(kinds)].map((kind) => [kind, new Set<ModuleKind>()]));
  for (const kind of parentsOf.keys()) {
    if (!kind) continue;
    for (const rule of kind.rules) {
      if (usesChance(system.rules[rule], system)) stochastic.add(kind);
      for (const child of kinds.slice(ruleStart[rule], ruleStart[rule + 1])) parentsOf.get(child)?.add(kind);
    }
  }
  // A set's iterator goes on to what is added meanwhile.
  for (const kind of stochastic) for (const parent of parentsOf.get(kind) ?? []) stochastic.add(parent);
  return stochastic;
}
