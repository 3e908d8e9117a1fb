// Under `variants`, the modules of a generation share a few node hashes, so that subtrees repeat. Like the
// hashes themselves, none of this arithmetic may ever change.

import type { Siblings } from '../../language/system.ts';
import { gcd } from '../gcd.ts';
import { childHash, drawHash, rootHash, TOPIC } from './node-hash.ts';
import type { Sites } from './sites.ts';

/** Modules keep their own node hashes until a generation may hold this many for each class. */
const OWN_HASHES_PER_CLASS = 4;

/**
 * A module's _lineage_ is its class and its _population_ in one number. The population is the size that its generation
 * would have if every family were as large as those of its ancestors, so no more than n modules have one up to n.
 */
export class Variants {
  /** The lineage of the axiom as a whole: class 0, in a population of 1. */
  readonly root: number;
  /** Null at a site that gets no class. Such a module keeps its own node hash, and hands on its parent's lineage. */
  readonly siblings: (Siblings | null)[] = [];
  private readonly count: number;
  private readonly sharedFrom: number;
  private readonly seedHash: number;

  constructor(count: number, sites: Sites, hasClass: (site: number, rule: number) => boolean) {
    const { ruleStart, system } = sites;
    this.count = this.root = count;
    this.sharedFrom = count * OWN_HASHES_PER_CLASS + 1;
    this.seedHash = rootHash(system.seed);
    for (let rule = 0; rule <= sites.axiom; rule++) {
      const ranks: number[] = [];
      let members = 0;
      for (let site = ruleStart[rule]; site < ruleStart[rule + 1]; site++)
        ranks.push(hasClass(site, rule) ? members++ : -1);
      // No less than the siblings, so cousins differ; and prime to the count, so no two classes have the same children.
      let stride = members;
      while (gcd(stride, count) !== 1) stride++;
      for (const rank of ranks) this.siblings.push(rank < 0 ? null : { count: members, rank, stride });
    }
  }

  lineageOf(siblings: Siblings, parentLineage: number): number {
    const { count } = this;
    const population = Math.min(this.sharedFrom, Math.floor(parentLineage / count) * siblings.count);
    return population * count + (((parentLineage % count) * siblings.stride + siblings.rank) % count);
  }

  /** Numbers the shared hashes of all generations. Null for a module that keeps its own. */
  numberOf(lineage: number, generation: number): number | null {
    const sharedClass = lineage - this.sharedFrom * this.count;
    return sharedClass < 0 ? null : generation * this.count + sharedClass;
  }

  /** The node hash by which a module is rewritten. */
  hashOf(lineage: number, generation: number, ownHash: number): number {
    const sharedClass = lineage - this.sharedFrom * this.count;
    return sharedClass < 0
      ? ownHash
      : childHash(drawHash(this.seedHash, TOPIC.variants, generation), sharedClass);
  }
}
