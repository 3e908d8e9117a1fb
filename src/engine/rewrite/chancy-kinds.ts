import { usesChance } from '../../language/system-facts.ts';
import type { Kind, Rulebook } from './rulebook.ts';

/** The kinds of module that have chance somewhere in their subtree. Any other grows alike wherever it stands. */
export function chancyKinds({ sites, kinds }: Rulebook): Set<Kind> {
  const { system, ruleStart } = sites;
  const chancy = new Set<Kind>();
  const parentsOf = new Map([...new Set(kinds)].map((kind) => [kind, new Set<Kind>()]));
  for (const kind of parentsOf.keys()) {
    if (!kind) continue;
    for (const rule of kind.rules) {
      if (usesChance(system.rules[rule], system)) chancy.add(kind);
      for (const child of kinds.slice(ruleStart[rule], ruleStart[rule + 1])) parentsOf.get(child)?.add(kind);
    }
  }
  // A set's iterator goes on to what is added meanwhile.
  for (const kind of chancy) for (const parent of parentsOf.get(kind) ?? []) chancy.add(parent);
  return chancy;
}
