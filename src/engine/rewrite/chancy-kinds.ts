import { usesChance } from '../../language/system-facts.ts';
import type { Candidates, Rulebook } from './rulebook.ts';

/** The kinds of module that have chance somewhere in their subtree. Any other grows alike wherever it stands. */
export function chancyKinds({ sites, candidates }: Rulebook): Set<Candidates> {
  const { system, ruleStart } = sites;
  const chancy = new Set<Candidates>();
  const parentsOf = new Map([...new Set(candidates)].map((kind) => [kind, new Set<Candidates>()]));
  for (const kind of parentsOf.keys()) {
    if (!kind) continue;
    for (const rule of kind.rules) {
      if (usesChance(system.rules[rule], system)) chancy.add(kind);
      for (const child of candidates.slice(ruleStart[rule], ruleStart[rule + 1]))
        parentsOf.get(child)?.add(kind);
    }
  }
  // A set's iterator goes on to what is added meanwhile.
  for (const kind of chancy) for (const parent of parentsOf.get(kind) ?? []) chancy.add(parent);
  return chancy;
}
