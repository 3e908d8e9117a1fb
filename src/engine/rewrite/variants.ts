// Under `variants`, the modules of a generation share a few places, so that subtrees repeat.
// Like the places themselves, none of this arithmetic may ever change.

import { gcd } from '../gcd.ts';
import { childPlace, drawPlace, rootPlace, TOPIC } from './place.ts';
import type { Sites } from './sites.ts';

/** Modules keep their own places until a generation may hold this many for each class. */
const OWN_PLACES_PER_CLASS = 4;

/**
 * A module's _lineage_ is its class and its _crowd_ in one number. The crowd is the size that its generation
 * would have if every family were as large as those of its ancestors, so no more than n modules have one up to n.
 */
export class Variants {
  /** The lineage of the axiom as a whole: class 0, in a crowd of 1. */
  readonly root: number;
  private readonly count: number;
  private readonly sharingCrowd: number;
  private readonly seedPlace: number;
  // For each site that has rules: how many such sites its rule has, which of them it is, and the rule's stride.
  private readonly family: Int32Array;
  private readonly rank: Int32Array;
  private readonly stride: Int32Array;

  constructor(count: number, sites: Sites, hasRules: (site: number) => boolean) {
    const { ruleStart, modules, system } = sites;
    this.count = this.root = count;
    this.sharingCrowd = count * OWN_PLACES_PER_CLASS + 1;
    this.seedPlace = rootPlace(system.seed);
    this.family = new Int32Array(modules.length);
    this.rank = new Int32Array(modules.length);
    this.stride = new Int32Array(modules.length);
    for (let rule = 0; rule <= sites.axiom; rule++) {
      const [first, end] = [ruleStart[rule], ruleStart[rule + 1]];
      let family = 0;
      for (let site = first; site < end; site++) if (hasRules(site)) this.rank[site] = family++;
      // No less than the family, so cousins differ; and prime to the count, so no two classes have the same children.
      let stride = family;
      while (gcd(stride, count) !== 1) stride++;
      this.family.fill(family, first, end);
      this.stride.fill(stride, first, end);
    }
  }

  lineageAt(site: number, parentLineage: number): number {
    const { count } = this;
    const crowd = Math.min(this.sharingCrowd, Math.floor(parentLineage / count) * this.family[site]);
    return crowd * count + (((parentLineage % count) * this.stride[site] + this.rank[site]) % count);
  }

  /** Counts the shared places of all generations. Null for a module that keeps its own. */
  numberOf(lineage: number, generation: number): number | null {
    const sharedClass = lineage - this.sharingCrowd * this.count;
    return sharedClass < 0 ? null : generation * this.count + sharedClass;
  }

  /** The place by which a module is rewritten. The axiom's modules are generation 0. */
  placeOf(lineage: number, generation: number, ownPlace: number): number {
    const sharedClass = lineage - this.sharingCrowd * this.count;
    return sharedClass < 0
      ? ownPlace
      : childPlace(drawPlace(this.seedPlace, TOPIC.variants, generation), sharedClass);
  }
}
